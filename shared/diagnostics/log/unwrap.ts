import type { LogLine } from './types'

const USUAL_WIDTHS = new Set([80, 100, 120, 132])
const NARROWEST = 40

const MESSAGE_START =
  /^(?: *\d+>|(?:[A-Za-z]:)?[^:]+(?::\d+[:.]|\(\d+(?:,\d+)?\) ?: )|\S+ : (?:fatal )?(?:error|warning))/
/** Lines that are never the rest of another. */
const OWN_LINES = [
  /^(?:(?:Fatal )?Error|Warning|note|forrtl|f951|collect2|ninja|\S*(?:make(?:\[\d+\])?|ld(?:\.exe)?)): /,
  /^\S*(?:gfortran|gcc|ifort|ifx|flang)\S* /,
  /^(?:compilation (?:terminated|aborted)|In file included|At line \d|#\d+ +0x|\[ *\d+[%/]|\tat |Error\t|Warning\t)/,
  /^(?:(?:fatal )?Fortran (?:runtime|ERROR)|ERROR STOP|Program (?:received|aborted)|In file '|CMake |cd |>>> )/,
  /^(?:[\w.+-]+: )?(?:fatal )?(?:error|warning): /,
  /^ *\d* \|(?: |$)/,
  / [\dA-F]{8,16} {2}/,
]
const CARET = /^[-\s]*[\^~]+\s*$/
/** The beginning of a path, or a stretch from its middle. */
const PATH_PART = /^(?:\d+>)?(?:[A-Za-z]:[\\/]|\.{0,2}\/)(?!.* -)|^[^\s\\/]*[\\/]\S*$/

/** Rejoins the lines of a log that was copied from a terminal, which broke them at its width. */
export function unwrap(lines: LogLine[]): LogLine[] {
  const width = lines.reduce((widest, line) => Math.max(widest, line.text.length), 0)
  if (width < NARROWEST) return lines
  const broken = lines.map((line, index) => line.text.length === width && goesOn(lines, index))
  // One line is always the longest, so at an unusual width it takes two different ones to show a margin.
  const evidence = new Set(lines.filter((_, index) => broken[index]).map((line) => line.text))
  if (evidence.size < (USUAL_WIDTHS.has(width) ? 1 : 2)) return lines

  const joined: LogLine[] = []
  lines.forEach((line, index) => {
    const start = broken[index - 1] ? joined.at(-1) : undefined
    if (start) {
      start.text += line.text
      start.pieces.push(...line.pieces)
    } else joined.push({ text: line.text, pieces: [...line.pieces] })
  })
  return joined
}

function goesOn(lines: readonly LogLine[], index: number): boolean {
  const [line = '', next = '', afterNext = ''] = lines.slice(index, index + 3).map(({ text }) => text)
  if (next === '' || OWN_LINES.some((pattern) => pattern.test(next))) return false
  if (MESSAGE_START.test(next)) return PATH_PART.test(line) && !/:\d+[:.]|\(\d+\)/.test(line)
  if (CARET.test(next)) return /^[-\s|]*$/.test(line)
  const isEcho = /^\s\s|^\t/.test(next) && CARET.test(afterNext)
  return !isEcho && !(MESSAGE_START.test(line) && line.endsWith(']'))
}
