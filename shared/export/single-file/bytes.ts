import type { OutputLine } from '../../preprocess/types'
import { asBytes, NOT_ASCII } from '../byte-text'
import type { SourceLine } from './types'

export function sourceLine(origin: OutputLine, encoding: string | undefined): SourceLine {
  if (!NOT_ASCII.test(origin.text)) return { text: origin.text, origin }
  const offsets: number[] = []
  let [text, offset] = ['', 0]
  for (const character of origin.text) {
    text += asBytes(character, encoding)
    while (offsets.length < text.length) offsets.push(offset)
    offset += character.length
  }
  return { text, origin, offsets }
}

/** Whether a byte continues a character of UTF-8. */
export function isInsideCharacter(char: string | undefined): boolean {
  return char !== undefined && char >= '\x80' && char <= '\xbf'
}

/** `trim` would also take the byte A0, which ends many a character. */
export function withoutTrailingBlanks(text: string): string {
  let end = text.length
  while (end > 0 && text.charCodeAt(end - 1) <= 32) end--
  return text.slice(0, end)
}
