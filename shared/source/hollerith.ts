/** Enough to see what a count follows; looking back no further keeps the reading of a long line linear. */
export const LOOK_BACK = 80

const COUNT = /(?:^|[^\s\d])\s*(\d[\d\s]*)$/
const SIZED_TYPE = /^(?:implicit)?(?:integer|real|complex|logical|character)\*$/

/**
 * Where the count of a Hollerith constant starts, given an `H` that follows digits; -1 when it is a mere letter, as in
 * `X2H`, `DO 10 H = 1, 2` and `REAL*8 H`. The code since `from` has not yet been entered in `statement`.
 */
export function hollerithStart(
  text: string,
  from: number,
  letter: number,
  statement: { opening: string; last: string },
): number {
  const count = COUNT.exec(text.slice(Math.max(from, letter - LOOK_BACK), letter))?.[1]
  if (count === undefined || !/[1-9]/.test(count)) return -1
  const start = letter - count.length
  const before = squeezed(text.slice(Math.max(from, start - LOOK_BACK), start))
  const opening = squeezed((statement.opening || text.slice(from, start)).trimStart().slice(0, LOOK_BACK))
  if (opening.startsWith('format(')) return start
  const previous = before.at(-1) ?? statement.last
  if (previous === '*') return SIZED_TYPE.test(before.length > 1 ? before : opening) ? -1 : start
  return previous === '' || /[\w$]/.test(previous) ? -1 : start
}

/** The Hollerith count in which `code` ends, given that an `H` follows; 0 when its digits are something else. */
export function finalCount(code: string, opening: string): number {
  const start = hollerithStart(code, 0, code.length, { opening, last: '' })
  return start < 0 ? 0 : countOf(code.slice(start))
}

export function countOf(digits: string): number {
  return Number(squeezed(digits))
}

function squeezed(code: string): string {
  return code.replace(/\s+/g, '').toLowerCase()
}
