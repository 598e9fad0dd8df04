import { type LineState, readSpans, type SpanKind, startLineState } from '../../source/line-spans'
import type { Layout } from '../../source/types'

export interface LineSpan {
  kind: SpanKind
  from: number
  to: number
  /** Whether it is part of a FORMAT statement, or of an IMPLICIT one. */
  statement?: 'format' | 'implicit'
}

const SENTINEL = {
  fixed: /^[!*c](?:\$(?:omp|acc|(?= ))|(?:dec|dir)\$)/i,
  free: /^\s*!(?:\$(?:omp|acc|(?=[ &]))|(?:dec|dir)\$)/i,
}

/** The compiler looks these names up itself, so they must reach it as they are. */
const NAMES_A_SYMBOL = /^\s*.(?:dec|dir)\$\s*(?:(?:else\s*)?if|(?:un)?define)/i

/** The start of a comment that a compiler may act on, such as `!$OMP`. Macros are replaced in such a line. */
export function sentinelOf(text: string, layout: Layout): string {
  const sentinel = SENTINEL[layout.form].exec(text)?.[0] ?? ''
  return sentinel && !NAMES_A_SYMBOL.test(text) ? sentinel : ''
}

/** Tells the code of a line from its comments, literals and margins, and moves `state` past it. */
export function spansOf(text: string, layout: Layout, state: LineState): LineSpan[] {
  const sentinel = sentinelOf(text, layout)
  const spans: LineSpan[] = sentinel ? [{ kind: 'continuation', from: 0, to: sentinel.length }] : []
  const span = (kind: SpanKind, from: number, to: number): void => {
    const word = /^\s*(?:(format)\s*\(|(implicit)\s*[a-z])/i.exec(state.opening)
    const statement = word?.[1] ? 'format' : word?.[2] ? 'implicit' : undefined
    spans.push({ kind, from: Math.max(from, sentinel.length), to, statement })
  }
  const code = ' '.repeat(sentinel.length) + text.slice(sentinel.length)
  readSpans(code, layout, sentinel ? startLineState() : state, { startStatement() {}, span })
  return spans
}
