import { MARGIN } from '../../source/fixed-form'
import { isInsideCharacter, withoutTrailingBlanks } from './bytes'
import { looksLikeSentinel } from './sentinels'
import type { Comment, MergedLine, Shape } from './types'

/** A comment on lines of its own, wrapped to fit. */
export function commentLines({ text, lead }: Pick<Comment, 'text' | 'lead'>, shape: Shape): MergedLine[] {
  if (text === undefined) return [{ text: '', runs: [] }]
  const safe = looksLikeSentinel(text) ? ` ${text}` : text
  const sign = signFor(lead, safe, shape)
  const lines: string[] = []
  // A rule of dashes or stars is only cut short.
  let rest = sign + (/^\s*(\W)\1*$/.test(safe) ? safe.slice(0, shape.lineLength - sign.length) : safe)
  while (rest.length > shape.lineLength) {
    const cut = wrapPoint(rest, shape.lineLength)
    lines.push(withoutTrailingBlanks(rest.slice(0, cut)))
    rest = `${sign}   ${rest.slice(cut).replace(/^[ \t]+/, '')}`
  }
  return [...lines, rest].map((line) => ({ text: line, runs: [] }))
}

function signFor(lead: string, text: string, { form, lineLength }: Shape): string {
  if (!lead.endsWith('!')) return form === 'fixed' ? lead : '!'
  const marksContinuation = form === 'fixed' && lead.length === MARGIN
  return marksContinuation || lead.length + text.length > lineLength ? '!' : lead
}

function wrapPoint(text: string, length: number): number {
  const blank = text.lastIndexOf(' ', length)
  if (blank > length / 2) return blank
  let cut = length
  while (cut > length - 3 && isInsideCharacter(text[cut])) cut--
  return cut
}
