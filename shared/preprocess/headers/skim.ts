import { isAbsolute } from 'pathe'
import type { Reading } from '../reading'

/** A header of more lines than this is a catalogue of prototypes. */
const LONGEST_HEADER_READ = 5000

export function isSkimmed({ run, inclusion: { path }, cursor }: Reading): boolean {
  const { skimHeaders } = run.options
  if (skimHeaders && isAbsolute(path)) return true
  return skimHeaders === 'system-and-long' && path.endsWith('.h') && cursor.lines.length > LONGEST_HEADER_READ
}

/** Obeys a header's directives for the sake of its macros and includes, and keeps no account of them. */
export function skim({ run: { result } }: Reading, obeyDirectives: () => void): void {
  const accounts = [result.directives, result.deadBranches, result.macroChanges, result.removals]
  const before = accounts.map((list) => ({ list, length: list.length }))
  obeyDirectives()
  for (const { list, length } of before) list.length = length
}
