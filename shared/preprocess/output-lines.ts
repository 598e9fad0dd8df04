import { compact, textOf } from './pieces'
import type { Reading } from './reading'
import type { OutputLine, Piece } from './types'

export function plainLine(text: string, line: number, { inclusion, numbering, run }: Reading): OutputLine {
  const output: OutputLine = { text, inclusion, line, layout: run.layout }
  const reported = numbering.report(line)
  if (reported) output.reported = reported
  return output
}

/** The output for the lines from `first` to the cursor. Each piece that is a line break starts a new line. */
export function tracedLines(pieces: readonly Piece[], first: number, reading: Reading): OutputLine[] {
  const { inclusion, numbering, cursor, run } = reading
  let row = { line: first, pieces: [] as Piece[] }
  const rows = [row]
  for (const piece of pieces) {
    if (piece.text !== '\n') row.pieces.push(piece)
    else {
      row = { line: Math.max(piece.line, row.line), pieces: [] }
      rows.push(row)
    }
  }
  return rows.map(({ line, pieces }, index) => {
    const output: OutputLine = { text: textOf(pieces), inclusion, line, layout: run.layout }
    const origins = compact(pieces)
    if (origins.length > 1 || !origins.every((piece) => isUnmoved(piece, line))) output.pieces = origins
    const lastLine = (rows[index + 1]?.line ?? cursor.line + 1) - 1
    if (lastLine > line) output.lastLine = lastLine
    const uncounted = index > 0 && run.dialect.scanning === 'traditional'
    const reported = uncounted ? numbering.reportUncounted(line) : numbering.report(line)
    if (reported) output.reported = reported
    return output
  })
}

function isUnmoved(piece: Piece, line: number): boolean {
  return piece.kind === 'copied' && piece.line === line && piece.column === 1 && !piece.expansion
}
