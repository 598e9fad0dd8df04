import { MARGIN, splitFixedLine } from '../../source/fixed-form'
import type { LineState } from '../../source/line-spans'
import type { Layout } from '../../source/types'
import { inserted, PieceReader } from '../pieces'
import type { Piece } from '../types'
import { type LineSpan, sentinelOf, spansOf } from './fortran-line'

const FREE_FORM_WIDTH = 132
/** How far back from the margin to look for the end of a word. */
const WORD_SEARCH = 32

/** Breaks a line whose code runs past the margin into continuation lines. `state` is that before the line. */
export function continueLongLine(pieces: Piece[], layout: Layout, state: LineState): Piece[] {
  const fixed = layout.form === 'fixed'
  const width = layout.lineLength || (fixed ? Number.POSITIVE_INFINITY : FREE_FORM_WIDTH)
  const reader = new PieceReader(pieces)
  const { text } = reader
  if (text.length <= width - MARGIN) return pieces

  const unlimited = { ...layout, lineLength: 0 }
  const spans = spansOf(text, unlimited, state).filter(({ kind }) => kind !== 'comment' && kind !== 'directive')
  const codeEnd = text.slice(0, spans.at(-1)?.to ?? 0).trimEnd().length
  const sentinel = sentinelOf(text, layout).trim()
  const lead = `${fixed ? sentinel.padEnd(MARGIN - 1) : sentinel}&`
  const output: Piece[] = []
  // A tab in the margin stands for several columns.
  let limit = fixed && !sentinel ? splitFixedLine(text, unlimited).codeFrom + width - MARGIN : width
  while (codeEnd > limit && width > lead.length + 2) {
    const last = reader.take(breakBefore(fixed ? limit : limit - 1, reader.offset, text, spans), output).at(-1)
    if (!last) break
    const at = { ...last, column: last.kind === 'copied' ? last.column + last.text.length - 1 : last.column }
    if (!fixed) output.push(inserted('&', at))
    output.push(inserted('\n', { line: 0, column: 1 }), inserted(lead, at))
    limit = reader.offset + width - lead.length
  }
  return reader.take(text.length, output)
}

/** Between words if it can. In a literal it must be at the margin, as fixed form pads a short line with blanks. */
function breakBefore(limit: number, start: number, text: string, spans: readonly LineSpan[]): number {
  for (let at = limit; at > Math.max(start + MARGIN, limit - WORD_SEARCH); at--) {
    const betweenWords = /[\s,()+]/.test(text.charAt(at - 1))
    if (betweenWords && spans.some(({ kind, from, to }) => kind === 'code' && from < at && at <= to)) return at
  }
  return limit
}
