import { diffArrays } from 'diff'
import { preprocessorOutput } from '../preprocess/preprocess'
import type { DialectName, OutputLine, Preprocessed } from '../preprocess/types'
import type { FileSettings, ProjectModel } from '../project/types'
import type { Subject } from './subject'
import type { Verification } from './types'

export type Differences = Extract<Verification, { text: string }>['differences']

export interface VerificationCase {
  settings: FileSettings
  reads: string[]
  hasErrors: boolean
  /** Why the compiler's text cannot be set beside ours. */
  obstacle?: string
}

const LINE_MARKER = /^\s*#\s*(?:line\s+)?(?:\d+|"[^"]*" \d+)(?:\s|$)/
const MAX_DIFFERENCES = 200

export function verificationCase(model: ProjectModel, { settings, result }: Subject): VerificationCase {
  const reads = [...new Set(result.inclusions.map(({ path }) => path))]
  const hasErrors = result.diagnostics.some(({ severity }) => severity === 'error')
  return { settings, reads, hasErrors, obstacle: obstacleTo(model, settings, result) }
}

function obstacleTo(model: ProjectModel, settings: FileSettings, { inclusions }: Preprocessed): string | undefined {
  if (!settings.preprocess) return 'This file is not preprocessed: the compiler reads it as it is.'
  const needsCopy = inclusions.some(({ path, from }) => {
    const file = model.reader.read(path)
    const namesFunction = settings.options.functionMacro && file?.text.includes('__FUNCTION__')
    return from?.loosely || namesFunction || file?.format.encoding.startsWith('utf-16') || file?.format.endMark
  })
  return needsCopy ? 'The compiler cannot take this file as it is; a build gives it a copy.' : undefined
}

/** gfortran's text must be ours to the blank. The others lay their output out afresh, so only what is in it counts. */
export function differencesFromCompiler(result: Preprocessed, dialect: DialectName, compilerText: string): Differences {
  const essence = (text: string): string => (dialect === 'gfortran' ? text.trimEnd() : text.replace(/\s+/g, ''))
  const ours = preprocessorOutput(result).filter(({ text }) => text.trim() !== '')
  const theirs = compilerText.split('\n').filter((text) => text.trim() !== '' && !LINE_MARKER.test(text))
  const [ourEssence, theirEssence] = [ours.map(({ text }) => essence(text)), theirs.map(essence)]
  const glue = dialect === 'gfortran' ? '\n' : ''
  if (ourEssence.join(glue) === theirEssence.join(glue)) return []
  return locateDifferences(result.path, ours, theirs, ourEssence, theirEssence)
}

function locateDifferences(
  path: string,
  ours: readonly OutputLine[],
  theirs: readonly string[],
  ourEssence: string[],
  theirEssence: string[],
): Differences {
  const changes = diffArrays(ourEssence, theirEssence, { maxEditLength: 2000 })
  if (!changes) return [{ file: path, line: 1, ours: ours[0]?.text ?? '', theirs: theirs[0] ?? '' }]
  const differences: Differences = []
  let [ourIndex, theirIndex] = [0, 0]
  let open: Differences[number] | undefined
  for (const { added, removed, count } of changes) {
    const at = ours[Math.min(ourIndex, ours.length - 1)]
    if (!added && !removed) open = undefined
    else if (!open) {
      open = { file: at?.inclusion.path ?? path, line: at?.line ?? 1, ours: '', theirs: '' }
      differences.push(open)
    }
    if (open && removed)
      open.ours = ours
        .slice(ourIndex, ourIndex + count)
        .map(({ text }) => text)
        .join('\n')
    if (open && added) open.theirs = theirs.slice(theirIndex, theirIndex + count).join('\n')
    if (!added) ourIndex += count
    if (!removed) theirIndex += count
  }
  return differences.slice(0, MAX_DIFFERENCES)
}
