import type { Diagnostic, Note, Via } from '@shared/diagnostics/types'
import { remembered } from '@shared/memo'
import type { MacroOrigin } from '@shared/preprocess/types'
import { readQuietly } from '@shared/project/catalog'
import { DiskReader } from '../workspace/files/disk-reader'

const WIDEST_EXCERPT = 300

export function lines(rows: readonly string[]): string {
  return rows.length > 0 ? `${rows.join('\n')}\n` : ''
}

/** Every column but the last is padded to its widest cell. */
export function table(rows: readonly (readonly string[])[]): string {
  const widths: number[] = []
  for (const row of rows)
    for (const [index, cell] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, cell.length)
  return lines(
    rows.map((row) =>
      row
        .map((cell, index) => cell.padEnd(widths[index] ?? 0))
        .join('  ')
        .trimEnd(),
    ),
  )
}

export function formatOrigin(origin: MacroOrigin): string {
  return origin.kind === 'file' ? `${origin.file}:${origin.line}` : origin.kind.replace('command-line', 'command line')
}

/** In the shape that editors recognise. Given the project's root, each shows its line with the word marked. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], root?: string): string {
  const reader = root === undefined ? undefined : new DiskReader({ root })
  const linesByFile = new Map<string, string[] | undefined>()
  const sourceLine = ({ file, line = 0 }: Diagnostic): string | undefined =>
    reader && file
      ? remembered(linesByFile, file, () => readQuietly(reader, file)?.text.split('\n'))?.[line - 1]
      : undefined
  return lines(
    diagnostics.flatMap((diagnostic) => [
      headline(diagnostic),
      ...excerpt(diagnostic, sourceLine(diagnostic)),
      ...details(diagnostic),
    ]),
  )
}

function headline(diagnostic: Diagnostic): string {
  const { severity, message, code, exact, file } = diagnostic
  return `${placeOf(diagnostic)}${severity}: ${message}${code ? ` [${code}]` : ''}${file && !exact ? ' (the position is a guess)' : ''}`
}

function excerpt({ line, column = 1, endColumn = column }: Diagnostic, text: string | undefined): string[] {
  if (!text || text.length > WIDEST_EXCERPT) return []
  const indent = text.slice(0, column - 1).replace(/[^\t]/g, ' ')
  return [`${String(line).padStart(6)} | ${text}`, `       | ${indent}${'^'.repeat(Math.max(1, endColumn - column))}`]
}

function details({ via, notes = [], ambiguity, explainedBy, fix }: Diagnostic): string[] {
  return [
    ...via.map(formatVia),
    ...[...notes, ...(explainedBy ? [explainedBy] : [])].map((note) => `${placeOf(note)}note: ${note.message}`),
    ...(ambiguity ? [`${ambiguity.path} could be ${ambiguity.candidates.join(' or ')}`] : []),
    ...(fix
      ? [`fix: ${fix.title}${fix.kind === 'options' ? `, with ${JSON.stringify(fix.options)} in the target` : ''}`]
      : []),
  ].map((detail) => `    ${detail}`)
}

function formatVia({ kind, name, file, line }: Via): string {
  const what = {
    macro: `in macro ${name}`,
    include: 'included',
    generated: 'generated',
    frame: `called by ${name ?? 'a routine'}`,
  }[kind]
  return file ? `${what} at ${file}:${line}` : what
}

function placeOf({ file, line, column }: Note): string {
  return file ? `${[file, line, column].filter(Boolean).join(':')}: ` : ''
}
