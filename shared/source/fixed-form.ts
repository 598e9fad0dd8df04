import type { Layout } from './types'

/** The fields of a fixed-form line, as offsets. Those of a comment or a directive are all empty, at 0. */
export interface FixedLine {
  /** A `directive` is the preprocessor's; those of a compiler, such as `CDEC$`, are comments. */
  kind: 'blank' | 'comment' | 'directive' | 'initial' | 'continuation'
  /** Above 0 when the line starts with a `D` or `!$` that counts as blanks. */
  labelFrom: number
  labelTo: number
  /** Where the continuation mark is; -1 when there is none. */
  mark: number
  codeFrom: number
  /** The sequence field runs from here to the end of the line. */
  codeTo: number
}

/** The label's five columns and the one for the continuation mark. */
export const MARGIN = 6

const NO_FIELDS = { labelFrom: 0, labelTo: 0, mark: -1, codeFrom: 0, codeTo: 0 }
const COMMENT: FixedLine = { kind: 'comment', ...NO_FIELDS }
const DIRECTIVE: FixedLine = { kind: 'directive', ...NO_FIELDS }
const OPENMP_CONDITIONAL = /^[!*c]\$(?:[ \d]{3}|[ \d]{0,2}\t)/i

export function splitFixedLine(text: string, layout: Layout): Readonly<FixedLine> {
  const labelFrom = labelStart(text, layout)
  if (labelFrom < 0) return COMMENT
  const line = fields(text, labelFrom)
  if (layout.lineLength > 0)
    line.codeTo = Math.min(line.codeTo, line.codeFrom + Math.max(layout.lineLength - MARGIN, 0))
  const first = skipBlanks(text, labelFrom, line.codeTo)
  if (first === line.codeTo) line.kind = 'blank'
  else if (first === line.mark) return line
  else if (text[first] === '!') return COMMENT
  else if (text[first] === '#') return DIRECTIVE
  return line
}

/** The offset of the first character from `from` on that is not white space, or else `to`. */
export function skipBlanks(text: string, from: number, to: number): number {
  let at = from
  while (at < to && text.charCodeAt(at) <= 32) at++
  return at
}

/** -1 when column 1 makes the line a comment. */
function labelStart(text: string, layout: Layout): number {
  switch (text[0]) {
    case 'C':
    case 'c':
    case '*':
    case '!':
      return layout.openmp && OPENMP_CONDITIONAL.test(text) ? 2 : -1
    case 'D':
    case 'd':
      return layout.dLines === 'code' ? 1 : -1
    case '\f':
      // A page break before a comment.
      return /^\f+[c*!]/i.test(text) ? -1 : 0
    default:
      return 0
  }
}

function fields(text: string, labelFrom: number): FixedLine {
  if (text[0] === '&') return codeLine(text, labelFrom, 0, 0, 1)
  const margin = Math.min(MARGIN, text.length)
  for (let tab = labelFrom; tab < margin; tab++) {
    if (text[tab] !== '\t') continue
    // DEC layout: the tab leads to column 7, or to column 6 when a digit from 1 to 9 follows it.
    const next = text.charAt(tab + 1)
    if (next >= '1' && next <= '9') return codeLine(text, labelFrom, tab, tab + 1, tab + 2)
    return codeLine(text, labelFrom, tab, -1, tab + 1)
  }
  const mark = text.charAt(MARGIN - 1)
  return codeLine(text, labelFrom, Math.min(MARGIN - 1, margin), mark > ' ' && mark !== '0' ? MARGIN - 1 : -1, margin)
}

function codeLine(text: string, labelFrom: number, labelTo: number, mark: number, codeFrom: number): FixedLine {
  return { kind: mark < 0 ? 'initial' : 'continuation', labelFrom, labelTo, mark, codeFrom, codeTo: text.length }
}
