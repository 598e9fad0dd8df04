import type { Fix } from '../../diagnostics/types'
import { locate } from '../../preprocess/locate'
import { slicePieces } from '../../preprocess/pieces'
import type { OutputLine } from '../../preprocess/types'
import { splitFixedLine } from '../../source/fixed-form'
import { readSpans, type SpanKind, startLineState } from '../../source/line-spans'
import type { Compilation } from '../compilation'
import type { Check, Finding } from '../types'
import { type Overhang, sequenceFieldTest } from './sequence-field'

interface LongLine extends Overhang {
  line: OutputLine
}

const CONTINUATION = '\n     &'

export const truncatedLine: Check = {
  code: 'truncated-line',
  summary: 'Code runs past the line limit, as written or once its macros are replaced.',
  *find(compilation) {
    const longLines = [...findLongLines(compilation.result.lines)]
    const isSequenceField = sequenceFieldTest(
      longLines.filter(({ line }) => line.layout.form === 'fixed' && !line.pieces),
    )
    for (const long of longLines) {
      if (long.line.layout.form === 'free') yield tooLongForFreeForm(compilation, long)
      else if (wasPushedOver(long)) yield cutAfterExpansion(compilation, long)
      else if (!isSequenceField(long)) yield cutAsWritten(compilation, long)
    }
  },
}

function* findLongLines(lines: readonly OutputLine[]): Generator<LongLine> {
  const state = startLineState()
  let [cut, codeEnd] = [-1, 0]
  const sink = {
    startStatement(): void {},
    span(kind: SpanKind, from: number, to: number): void {
      if (kind === 'sequence') cut = from
      else if (kind !== 'comment' && kind !== 'directive') codeEnd = to
    },
  }
  for (const line of lines) {
    const { text, layout } = line
    ;[cut, codeEnd] = [-1, 0]
    readSpans(text, layout, state, sink)
    if (layout.form === 'free')
      cut = layout.lineLength > 0 && text.slice(layout.lineLength, codeEnd).trim() ? layout.lineLength : -1
    if (cut < 0) continue
    const inString = state.quote !== '' || state.hollerith > 0
    // An `&` just past the limit is how one text serves both forms.
    const tail = inString ? text.slice(cut).trimEnd() : text.slice(cut).replace(/\s*(?:!.*)?$/, '')
    if (tail.trim() !== '' && (tail.trim() !== '&' || layout.form === 'free'))
      yield { line, code: text.slice(0, cut), tail, inString }
  }
}

/** Whether some of the lost text is a macro's, or stood within the limit as it was written. */
function wasPushedOver({ line, code, tail }: LongLine): boolean {
  const lost = slicePieces(line.pieces ?? [], code.length, code.length + tail.length)
  return lost.some(
    ({ kind, text, column }) => text.trim() !== '' && (kind !== 'copied' || column + text.search(/\S/) <= code.length),
  )
}

function placeOfTail({ line, code, tail }: LongLine): Finding['at'] {
  return locate(line, code.length + tail.search(/\S/), code.length + tail.length)
}

function cutAsWritten(compilation: Compilation, long: LongLine): Finding {
  const { line, code, tail } = long
  const fits = !line.pieces && tail.length + CONTINUATION.length - 1 <= line.layout.lineLength
  return {
    at: placeOfTail(long),
    message: `"${tail.trim()}" is past column ${line.layout.lineLength}, so every compiler drops it, most without a word. Continue the line, or set a longer line length.`,
    fix: fits ? breakLine(compilation, line, code.length + 1, CONTINUATION) : undefined,
  }
}

function cutAfterExpansion(compilation: Compilation, long: LongLine): Finding {
  const { line, code, tail } = long
  const macro = line.pieces?.findLast(({ expansion }) => expansion)?.expansion?.macro.name ?? 'a macro'
  return {
    at: placeOfTail(long),
    message: `With ${macro} replaced, this line passes column ${line.layout.lineLength}: gfortran drops "${tail.trim()}" without a word and compiles "…${code.slice(-16).trim()}". Intel and flang continue such a line.`,
    fix: breakBeforeMacro(compilation, long, CONTINUATION),
  }
}

function tooLongForFreeForm(compilation: Compilation, long: LongLine): Finding {
  const { line, code, tail } = long
  const cause = line.pieces ? 'With its macros replaced, this line' : 'This line'
  return {
    at: placeOfTail(long),
    message: `${cause} has ${code.length + tail.length} characters of code, and the limit is ${line.layout.lineLength}. gfortran refuses it; Intel and flang take longer lines.`,
    fix: breakBeforeMacro(compilation, long, '&\n  '),
  }
}

/** A call is never inside a string, so the line can always be broken before it; it helps if both halves then fit. */
function breakBeforeMacro(compilation: Compilation, { line, code, tail }: LongLine, joint: string): Fix | undefined {
  const { form, lineLength } = line.layout
  const written = compilation.written(line.inclusion.path, line.line)
  const hasSequenceField = form === 'fixed' && written.slice(splitFixedLine(written, line.layout).codeTo).trim() !== ''
  if (hasSequenceField || line.lastLine !== undefined) return undefined
  let [offset, insideCallUntil] = [0, 0]
  for (const { text, expansion } of line.pieces ?? []) {
    let outermost = expansion
    while (outermost?.parent) outermost = outermost.parent
    if (outermost && outermost.call.column >= insideCallUntil) {
      const bothFit = offset < lineLength && code.length + tail.length - offset + joint.length - 1 <= lineLength
      if (bothFit) return breakLine(compilation, line, outermost.call.column, joint)
      insideCallUntil = outermost.call.endColumn
    }
    offset += text.length
  }
  return undefined
}

function breakLine(compilation: Compilation, { inclusion, line }: OutputLine, column: number, joint: string): Fix {
  return {
    kind: 'edit',
    title: 'Continue the statement on a new line',
    edits: [compilation.edit(inclusion.path, line, column, 0, joint)],
  }
}
