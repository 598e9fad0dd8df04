import { readSpans, type SpanKind, startLineState } from '../source/line-spans'
import type { Layout } from '../source/types'

/** Line markers are left out: compilers obey those with no preprocessor. */
const DIRECTIVE = /^\s*#\s*(?:if|ifn?def|elif|else|endif|define|undef|include|error)\b/i

function spansOf(text: string, layout: Layout): { kind: SpanKind; from: number; to: number }[] {
  const spans: ReturnType<typeof spansOf> = []
  readSpans(text, layout, startLineState(), {
    startStatement() {},
    span: (kind, from, to) => void spans.push({ kind, from, to }),
  })
  return spans
}

export function kindAt(text: string, layout: Layout, offset: number): SpanKind | undefined {
  return spansOf(text, layout).find(({ from, to }) => from <= offset && offset < to)?.kind
}

/** Whether the line would be missed: it has code or is a directive. */
export function holdsCode(text: string, layout: Layout): boolean {
  return spansOf(text, layout).some(
    ({ kind, from, to }) => kind !== 'comment' && kind !== 'sequence' && text.slice(from, to).trim() !== '',
  )
}

export function isDirective(text: string, { form }: Layout): boolean {
  // In column 6 of fixed form, `#` continues a statement.
  return DIRECTIVE.test(text) && !(form === 'fixed' && text.startsWith('     #'))
}
