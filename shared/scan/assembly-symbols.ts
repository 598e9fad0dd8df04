import type { OutputLine } from '../preprocess/types'
import { linkerName, linkerUnit } from './c-symbols'
import type { Symbols } from './types'

const LABEL = /^\s*([A-Za-z_$][\w$.]*):/
const GLOBAL = /^\s*\.globa?l\s+([\w$., \t]+)/
/** The calls and far jumps of AVR, x86 and ARM. */
const CALL = /^\s*(?:[\w$.]+:\s*)?(?:r?callq?|r?jmp|blx?|\.extern)\s+([A-Za-z_$][\w$]*)/i

export function assemblySymbols(lines: readonly OutputLine[]): Symbols {
  const labels = firstMatches(lines, LABEL)
  const globals = new Set([...firstMatches(lines, GLOBAL).keys()].flatMap((list) => list.split(/[\s,]+/)))
  const units = [...labels].filter(([name]) => globals.has(name)).map(([name, line]) => linkerUnit(name, line))
  const called = [...firstMatches(lines, CALL)].filter(([name]) => !labels.has(name))
  return { units, uses: [], calls: called.map(([name, line]) => linkerName(name, line)), commons: [] }
}

function firstMatches(lines: readonly OutputLine[], pattern: RegExp): Map<string, OutputLine> {
  const found = new Map<string, OutputLine>()
  for (const line of lines) {
    const name = pattern.exec(line.text)?.[1]
    if (name !== undefined && !found.has(name)) found.set(name, line)
  }
  return found
}
