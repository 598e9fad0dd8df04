const [BLANK, QUOTE, COMMENT, NOT_PLAIN] = [0, 1, 2, 3]
const APOSTROPHE = 39
const LETTER_H = 104

/** For each ASCII character, its lower-case form or else what it means. */
const SQUEEZED = Uint8Array.from({ length: 128 }, (_, unit) => {
  const character = String.fromCharCode(unit)
  if (unit <= 32) return BLANK
  if (character === "'" || character === '"') return QUOTE
  if (character === '!') return COMMENT
  return character === ';' || character === '&' ? NOT_PLAIN : character.toLowerCase().charCodeAt(0)
})

/**
 * Squeezes one line's code onto `units`, and says whether it is plain: some code in ASCII, with no `;` or `&`, no
 * string left open, and nothing that could be Hollerith text.
 */
export function addPlainCode(text: string, from: number, to: number, units: number[]): boolean {
  const before = units.length
  for (let at = from; at < to; at++) {
    const written = text.charCodeAt(at)
    const unit = written < 128 ? (SQUEEZED[written] as number) : NOT_PLAIN
    if (unit === BLANK) continue
    if (unit === COMMENT) break
    if (unit === NOT_PLAIN || (unit === LETTER_H && endsInDigit(units))) return false
    if (unit === QUOTE) {
      const close = text.indexOf(text.charAt(at), at + 1)
      if (close < 0 || close >= to) return false
      for (; at < close; at++) units.push(APOSTROPHE)
    }
    units.push(unit === QUOTE ? APOSTROPHE : unit)
  }
  return units.length > before
}

function endsInDigit(units: readonly number[]): boolean {
  const last = units.at(-1) ?? 0
  return last >= 48 && last <= 57
}
