/** A traditional preprocessor reads names, escaped quotes, the starts of comments, and single characters. */

const [TAB, SPACE, STAR, SLASH, BACKSLASH, UNDERSCORE] = [9, 32, 42, 47, 92, 95]
const ESCAPED = new Set(['\\', '"', "'"])

export function afterBlanks(text: string, from: number): number {
  let at = from
  while (at < text.length && (text.charCodeAt(at) === SPACE || text.charCodeAt(at) === TAB)) at++
  return at
}

export function unitEnd(text: string, start: number): number {
  if (start + 1 >= text.length) return text.length
  const first = text.charCodeAt(start)
  let end = start + 1
  if (startsName(first)) while (end < text.length && isInName(text.charCodeAt(end))) end++
  else if (first === SLASH ? text.charCodeAt(end) === STAR : first === BACKSLASH && ESCAPED.has(text.charAt(end))) end++
  return end
}

export function startsName(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === UNDERSCORE
}

function isInName(code: number): boolean {
  return startsName(code) || (code >= 48 && code <= 57)
}
