import { inserted, type PieceReader, textOf } from '../pieces'
import type { Piece } from '../types'

export interface Token extends Piece {
  /** A `margin` is a Fortran comment or continuation mark: it is kept as it is, except within a call. */
  type: 'name' | 'space' | 'margin' | 'other'
  /** Set on a name met within its own macro's expansion. It is never expanded, wherever it ends up. */
  painted?: boolean
}

/** A sticky pattern for one token, whose first group is set for a name and whose second for white space. */
export type Lexicon = RegExp

const C_LITERAL = String.raw`(?:u8|[uUL])?(?:R"(?<fence>[^\s()\\]{0,16})\(.*?\)\k<fence>"|"(?:[^"\\]|\\.?)*"?|'(?:[^'\\]|\\.?)*'?)`
const C_SIGN = String.raw`\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|[-+*/%&|^!=<>]=`
const FORTRAN_NUMBER = String.raw`(?:\d+(?:\.(?![a-z]{2,}\.)\d*)?|\.\d+)(?:[edq][+-]?\d\w*)?(?:_\w+)?`

function cLexicon(nameSigns: string, digitSeparator = '', moreSigns = ''): Lexicon {
  const name = String.raw`(?!(?:u8|[uUL])?R"[^\s()\\]*\(|(?:u8|[uUL])["'])[A-Za-z_${nameSigns}][\w${nameSigns}]*`
  const number = String.raw`\.?\d(?:[eEpP][+-]|[\w.]${digitSeparator})*`
  return new RegExp(String.raw`(${name})|(\s+)|${number}|${C_LITERAL}|${C_SIGN}${moreSigns}|.`, 'suy')
}

export const LEXICONS = {
  c: cLexicon('$'),
  'c++': cLexicon('$', String.raw`|'(?=\w)`, String.raw`|::|\.\*`),
  assembly: cLexicon(''),
  fortran: new RegExp(
    String.raw`([a-z_][\w$]*)|(\s+)|${FORTRAN_NUMBER}|"[^"]*"?|'[^']*'?|\.(?:and|or|not|n?eqv|xor|eq|ne|[lg][te]|true|false)\.|##|.`,
    'isy',
  ),
}

export function token(piece: Piece, type: Token['type'], painted = false): Token {
  const { text, kind, line, column, expansion } = piece
  return { text, kind, line, column, expansion, type, painted }
}

/** Adds the reader's text up to `to` as one token. */
export function takeToken(reader: PieceReader, to: number, type: Token['type'], tokens: Token[]): void {
  const pieces = reader.take(to)
  const [first] = pieces
  if (!first) return
  // A backslash may have split the token over two lines. White space and raw strings have no need to stay whole.
  if (pieces.length === 1 || type === 'space' || pieces.some(({ text }) => text === '\n'))
    for (const piece of pieces) tokens.push(token(piece, type))
  else tokens.push(token(inserted(textOf(pieces), first), type))
}

/** Adds the tokens of the reader's text up to `to`. */
export function lex(reader: PieceReader, lexicon: Lexicon, to = reader.text.length, tokens: Token[] = []): Token[] {
  const text = reader.text.slice(0, to)
  while (reader.offset < to) {
    lexicon.lastIndex = reader.offset
    const [, name, space] = lexicon.exec(text) ?? []
    takeToken(reader, lexicon.lastIndex || to, name ? 'name' : space ? 'space' : 'other', tokens)
  }
  return tokens
}

export function isSignificant({ type }: Token): boolean {
  return type === 'name' || type === 'other'
}

export function trimmed(tokens: readonly Token[]): Token[] {
  return tokens.slice(Math.max(tokens.findIndex(isSignificant), 0), tokens.findLastIndex(isSignificant) + 1)
}
