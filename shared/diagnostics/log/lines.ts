import stripAnsi from 'strip-ansi'
import type { LogLine, Span } from './types'
import { unwrap } from './unwrap'

/** Longer lines are cut, which bounds the work of every pattern. */
const LONGEST_LINE = 4000
const WIDEST_TERMINAL = 1000

// biome-ignore lint/suspicious/noControlCharactersInRegex: ConPTY moves the cursor in place of writing blanks.
const CURSOR_FORWARD = /\x1b\[(\d*)C/g
/** A CI time stamp, then Visual Studio's `2>`. */
const PREFIX = /^\ufeff?(?:\d{4}-\d\d-\d\dT[\d:.]+Z )?(?: *(\d+)>)?/

/** The lines of a log. Visual Studio interleaves its projects, so each of those is a stream of its own. */
export function splitStreams(text: string): LogLine[][] {
  const streams = new Map<string, LogLine[]>()
  for (const line of unwrap(text.split('\n').flatMap(visibleLines))) {
    const [prefix = '', project = ''] = PREFIX.exec(line.text) ?? []
    const stream = streams.get(project) ?? []
    streams.set(project, stream)
    const end = Math.min(line.text.length, LONGEST_LINE)
    stream.push({ text: line.text.slice(prefix.length, end).trimEnd(), pieces: spansOf(line, prefix.length, end) })
  }
  return [...streams.values()]
}

/** A progress line overwrites itself with carriage returns; each state counts as a line. */
function visibleLines(raw: string, lineIndex: number): LogLine[] {
  const spaced = raw.replace(CURSOR_FORWARD, (_, count) => ' '.repeat(Math.min(Number(count || 1), WIDEST_TERMINAL)))
  // A log pasted from a web page or a mail has no-break spaces.
  const states = stripAnsi(spaced).replaceAll('\u00a0', ' ').split('\r')
  while (states.length > 1 && states.at(-1) === '') states.pop()
  let from = 0
  return states.map((text) => {
    const piece = { lineIndex, from, to: from + text.length }
    from = piece.to + 1
    return { text, pieces: [piece] }
  })
}

/** Where a stretch of a line stands in the text given. */
export function spansOf(line: LogLine, from: number, to: number): Span[] {
  const spans: Span[] = []
  let start = 0
  for (const piece of line.pieces) {
    const shift = piece.from - start
    const span = { ...piece, from: Math.max(piece.from, from + shift), to: Math.min(piece.to, to + shift) }
    if (span.from < span.to) spans.push(span)
    start += piece.to - piece.from
  }
  return spans
}
