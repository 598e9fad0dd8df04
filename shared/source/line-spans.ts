import { MARGIN, skipBlanks, splitFixedLine } from './fixed-form'
import { countOf, finalCount, hollerithStart, LOOK_BACK } from './hollerith'
import type { Layout } from './types'

export type SpanKind =
  | 'code'
  | 'string'
  /** With its `H`, and as much of its count as stands on that line. */
  | 'hollerith'
  | 'label'
  | 'continuation'
  | 'separator'
  | 'comment'
  | 'sequence'
  | 'directive'

/** What one line leaves to the next. Flat, so a spread copies it. */
export interface LineState {
  /** The quote of a string that is still open. */
  quote: string
  /** The characters of Hollerith text still to come. */
  hollerith: number
  /** Whether the last line of free form ended in `&`. */
  continued: boolean
  /** The statement's first stretch of code, and its last character so far; both empty before it has any. */
  opening: string
  last: string
  /** The code that ends in `last`, while that is a digit: the next line may make a Hollerith count of it. */
  tail: string
}

export interface SpanSink {
  startStatement(): void
  span(kind: SpanKind, from: number, to: number): void
}

interface Reading {
  text: string
  free: boolean
  /** Where the line's code ends, and where it would if a short line were padded with blanks. */
  end: number
  paddedEnd: number
  state: LineState
  sink: SpanSink
}

const SPECIAL = /['"!;&]|\d[ \t]*[hH]/g
const REST_OF_COUNT = /[\d \t]*[hH]/y
const FREE_LABEL = /\d{1,5}(?=[ \t])/y
const FREE_CONDITIONAL = /!\$(?=[ \t&])/y

export function startLineState(): LineState {
  return { quote: '', hollerith: 0, continued: false, opening: '', last: '', tail: '' }
}

/** Tells code from comments, literals and margins on one line of either form, and moves `state` past it. */
export function readSpans(text: string, layout: Layout, state: LineState, sink: SpanSink): void {
  if (layout.form === 'fixed') readFixedLine(text, layout, state, sink)
  else readFreeLine(text, layout, state, sink)
}

function readFixedLine(text: string, layout: Layout, state: LineState, sink: SpanSink): void {
  const { kind, labelFrom, labelTo, mark, codeFrom, codeTo } = splitFixedLine(text, layout)
  if (kind === 'comment' || kind === 'directive') {
    sink.span(kind, 0, text.length)
    return
  }
  if (kind === 'initial') startStatement(state, sink)
  const label = skipBlanks(text, labelFrom, labelTo)
  if (label < labelTo) sink.span('label', label, trimmedEnd(text, label, labelTo))
  if (mark >= 0) sink.span('continuation', mark, mark + 1)
  const paddedEnd = Math.max(codeTo, codeFrom + layout.lineLength - MARGIN)
  const end = kind === 'blank' ? codeTo : readCode({ text, free: false, end: codeTo, paddedEnd, state, sink }, codeFrom)
  if (end < text.length) sink.span('sequence', end, text.length)
}

/** Compilers refuse an overlong free-form line rather than cut it, so the line length plays no part. */
function readFreeLine(text: string, layout: Layout, state: LineState, sink: SpanSink): void {
  const end = text.length
  let first = skipBlanks(text, 0, end)
  const conditional = layout.openmp ? matchEnd(FREE_CONDITIONAL, text, first) : 0
  if (conditional > 0) first = skipBlanks(text, conditional, end)
  if (first === end) return
  if (text[first] === '!' || text[first] === '#') {
    sink.span(text[first] === '!' ? 'comment' : 'directive', first, end)
    return
  }
  const reading = { text, free: true, end, paddedEnd: end, state, sink }
  let from = conditional
  if (!state.continued) from = startFreeStatement(reading, first)
  else if (text[first] === '&') {
    sink.span('continuation', first, first + 1)
    from = first + 1
  }
  state.continued = false
  readCode(reading, from)
}

function startStatement(state: LineState, sink: SpanSink): void {
  state.quote = state.opening = state.last = ''
  state.hollerith = 0
  state.continued = false
  sink.startStatement()
}

function startFreeStatement({ text, end, state, sink }: Reading, from: number): number {
  startStatement(state, sink)
  const first = skipBlanks(text, from, end)
  const labelEnd = matchEnd(FREE_LABEL, text, first)
  if (labelEnd > 0) sink.span('label', first, labelEnd)
  return labelEnd || first
}

/** Gives the offset at which it stopped: a comment may run on past the code. */
function readCode(reading: Reading, from: number): number {
  const { state, end } = reading
  let at = from
  if (state.quote) at = readString(reading, at, at)
  else if (state.hollerith > 0) at = readHollerith(reading, at, at)
  else if (isDigit(state.last)) at = readRestOfCount(reading, at)
  while (at < end) at = readThroughSpecial(reading, at)
  return at
}

/** Reads Hollerith text whose count began on an earlier line, if that is how this one starts. */
function readRestOfCount(reading: Reading, from: number): number {
  const { text, end, state } = reading
  const body = matchEnd(REST_OF_COUNT, text, from)
  if (body === 0 || body > end) return from
  state.hollerith = finalCount(state.tail + text.slice(from, body - 1), state.opening)
  return state.hollerith > 0 ? readHollerith(reading, skipBlanks(text, from, end), body) : from
}

/** Reads plain code, and then whatever interrupts it. */
function readThroughSpecial(reading: Reading, from: number): number {
  const { text, end, state, sink } = reading
  for (let at = nextSpecial(text, from); at < end; at = nextSpecial(text, at + 1)) {
    const character = text.charAt(at)
    if (character === 'h' || character === 'H') {
      const start = hollerithStart(text, from, at, state)
      if (start < 0) continue
      addCode(reading, from, start)
      state.hollerith = countOf(text.slice(start, at))
      return readHollerith(reading, start, at + 1)
    }
    if (character === '&' && !endsLine(reading, at)) continue
    addCode(reading, from, at)
    switch (character) {
      case '!':
        sink.span('comment', at, text.length)
        return text.length
      case ';':
        sink.span('separator', at, at + 1)
        return startFreeStatement(reading, at + 1)
      case '&':
        return readContinuation(reading, at)
      default:
        state.quote = character
        return readString(reading, at, at + 1)
    }
  }
  addCode(reading, from, end)
  return end
}

function addCode({ text, state, sink }: Reading, from: number, to: number): void {
  if (from === to) return
  const end = trimmedEnd(text, from, to)
  if (end > from) {
    state.opening ||= text.slice(from, end)
    const last = text.charAt(end - 1)
    if (isDigit(last))
      state.tail = (isDigit(state.last) ? state.tail.slice(-LOOK_BACK) : state.last) + text.slice(from, end)
    state.last = last
  }
  sink.span('code', from, to)
}

function readString(reading: Reading, from: number, bodyFrom: number): number {
  const { text, end, state } = reading
  let close = text.indexOf(state.quote, bodyFrom)
  while (close >= 0 && close + 1 < end && text[close + 1] === state.quote) close = text.indexOf(state.quote, close + 2)
  if (close < 0 || close >= end) return addLiteral(reading, 'string', from, literalLimit(reading, bodyFrom))
  state.quote = ''
  return addLiteral(reading, 'string', from, close + 1)
}

function readHollerith(reading: Reading, from: number, bodyFrom: number): number {
  const { free, paddedEnd, state } = reading
  const limit = literalLimit(reading, bodyFrom)
  const to = Math.min(bodyFrom + state.hollerith, limit)
  state.hollerith = Math.max(0, state.hollerith - ((free ? limit : paddedEnd) - bodyFrom))
  return addLiteral(reading, 'hollerith', from, to)
}

/** How far a literal may run on this line: in free form, up to a final `&`. */
function literalLimit({ text, free, end }: Reading, from: number): number {
  const last = trimmedEnd(text, from, end) - 1
  return free && last >= from && text[last] === '&' ? last : end
}

function addLiteral({ state, sink }: Reading, kind: SpanKind, from: number, to: number): number {
  state.last = "'"
  if (to > from) sink.span(kind, from, to)
  return to
}

function endsLine({ text, end }: Reading, ampersand: number): boolean {
  const next = skipBlanks(text, ampersand + 1, end)
  return next === end || text[next] === '!'
}

function readContinuation({ text, end, state, sink }: Reading, at: number): number {
  state.continued = true
  sink.span('continuation', at, at + 1)
  return skipBlanks(text, at + 1, end)
}

function isDigit(character: string): boolean {
  return character >= '0' && character <= '9'
}

function nextSpecial(text: string, from: number): number {
  return (matchEnd(SPECIAL, text, from) || text.length + 1) - 1
}

/** 0 when there is no match. */
function matchEnd(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from
  return pattern.test(text) ? pattern.lastIndex : 0
}

function trimmedEnd(text: string, from: number, to: number): number {
  let at = to
  while (at > from && text.charCodeAt(at - 1) <= 32) at--
  return at
}
