import iconv from 'iconv-lite'

export const UNDECODABLE = '\ufffd'

/** Bytes or characters that are enough to tell an encoding by. */
const SAMPLE_SIZE = 4096

const BYTE_ORDER_MARKS = [
  { encoding: 'utf-8', bytes: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-16le', bytes: [0xff, 0xfe] },
  { encoding: 'utf-16be', bytes: [0xfe, 0xff] },
]

/**
 * What text in each code page tends to look like, by the rule that a wrong reading gives odd signs inside words and
 * lone letters of a foreign script. A tie goes to the earlier page.
 */
const LATIN_WORDS = /(?<=[A-Za-z])[À-ÖØ-öø-ÿ]{1,2}(?![À-ÿ])|(?<![À-ÿ])[À-ÖØ-öø-ÿ]{1,2}(?=[A-Za-z])/
const CODE_PAGES = [
  { name: 'windows-1252', likely: [LATIN_WORDS, /(?<![^\s\w(])[°±²³µ·×©§€£à–—…‘’“”](?![^\s\w.,)])/] },
  { name: 'cp437', likely: [LATIN_WORDS, /[─-▓]{3,}|(?<!\S)[│║à](?!\S)|(?<![^\s\w(])[°±²µ](?![^\s\w.,)])/] },
  { name: 'cp850', likely: [LATIN_WORDS] },
  { name: 'shift_jis', likely: [/[、-ヿ一-鿿！-～]{2,}/], bytesPerCharacter: 2 },
  { name: 'windows-1251', likely: [/(?<![\p{L}])(?:[А-Я]?[а-я]{3,}|[А-Я]{4,})(?![\p{L}])/u], needs: /[аеиоАЕИО]/ },
  { name: 'cp866', likely: [/(?<![\p{L}])(?:[А-Я]?[а-я]{3,}|[А-Я]{4,})(?![\p{L}])/u], needs: /[аеиоАЕИО]/ },
]

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  return iconv.decode(bytes, encoding, { stripBOM: false })
}

export function byteOrderMark(bytes: Uint8Array): { encoding: string; bytes: readonly number[] } | undefined {
  return BYTE_ORDER_MARKS.find((mark) => mark.bytes.every((byte, index) => bytes[index] === byte))
}

/** Source is mostly ASCII, so in UTF-16 every other byte is zero and the rest are printable. */
export function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_SIZE)
  if (!sample.includes(0)) return undefined
  const units = sample.length >> 1
  const isMostlyAscii = (low: number): boolean => {
    let ascii = 0
    for (let at = 0; at < units * 2; at += 2) {
      const byte = sample[at + low] ?? 0
      if (sample[at + 1 - low] !== 0) continue
      if (byte < 9) return false
      if (byte < 0x7f) ascii++
    }
    return ascii * 2 > units
  }
  if (isMostlyAscii(0)) return 'utf-16le'
  return isMostlyAscii(1) ? 'utf-16be' : undefined
}

/** The likeliest encoding of bytes that are not valid UTF-8, given what they look like when read as that. */
export function guessEncoding(bytes: Uint8Array, asUtf8: string): string {
  const damaged = lengthOfMatches(asUtf8, /\ufffd+/)
  if (lengthOfMatches(asUtf8, /[\x80-\ufffc]+/) > damaged * 2) return 'utf-8'
  const sample = linesBeyondAscii(bytes)
  const scored = CODE_PAGES.map((page) => ({ name: page.name, score: score(decodeAs(sample, page.name), page) }))
  return scored.reduce((best, next) => (next.score > best.score ? next : best)).name
}

function score(text: string, page: (typeof CODE_PAGES)[number]): number {
  if (page.needs && !page.needs.test(text)) return 0
  const likely = page.likely.reduce((sum, pattern) => sum + lengthOfMatches(text, pattern), 0)
  return likely * (page.bytesPerCharacter ?? 1) - 2 * lengthOfMatches(text, /\ufffd+/)
}

function lengthOfMatches(text: string, pattern: RegExp): number {
  return text.length - text.replace(new RegExp(pattern, `${pattern.flags}g`), '').length
}

function linesBeyondAscii(bytes: Uint8Array): Uint8Array {
  const lines = decodeAs(bytes, 'latin1').split(/[\r\n]/)
  const telling = lines.filter((line) => /[\x80-\xff]/.test(line))
  return iconv.encode(telling.join('\n').slice(0, SAMPLE_SIZE * 4), 'latin1')
}
