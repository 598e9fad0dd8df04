import type { TextFormat } from '@shared/source/types'
import { LANGUAGE_NAMES } from '../ui/wording'
import type { Syntax } from './code/colouring'

const LINE_ENDINGS = { lf: 'LF', crlf: 'CRLF', cr: 'CR', mixed: 'mixed line endings' }

export function describeSyntax({ language, layout: { form, lineLength } }: Syntax): string {
  if (language === undefined) return 'plain text'
  if (language !== 'fortran') return LANGUAGE_NAMES[language]
  return `${form} form · ${lineLength === 0 ? 'any width' : `${lineLength} columns`}`
}

export function describeFormat({ encoding, byteOrderMark, lineEnding }: TextFormat): string {
  const name = encoding.toUpperCase().replace('WINDOWS', 'Windows').replace('SHIFT_', 'Shift-')
  return `${name}${byteOrderMark ? ' with BOM' : ''} · ${LINE_ENDINGS[lineEnding]}`
}
