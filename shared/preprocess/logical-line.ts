import { inserted, type PieceReader } from './pieces'
import type { SourceCursor } from './source-cursor'
import type { Piece } from './types'

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?`
const RAW_STRING = String.raw`\b(?:u8|[uUL])?R"([^\s()\\]{0,16})\(.*?\)\1"`
const HEADER = String.raw`(?<=^\s*#\s*include\w*\s*)<[^>]*>`

/** What to stop at in a line: the start of a comment, or text in which none can start. */
export const COMMENT_RULES = {
  block: new RegExp(String.raw`\\[\\"']|${QUOTED}|(?=<)${HEADER}|/\*`, 'gs'),
  c: new RegExp(String.raw`${RAW_STRING}|${QUOTED}|(?=<)${HEADER}|\b\d\w*(?:'\w+)+(?!')|/[*/]`, 'gs'),
}

/** The next line with its continuations joined, and a line break, which nothing else gives, for each comment. */
export function readLogicalLine(cursor: SourceCursor, rule: RegExp): Piece[] {
  const pieces: Piece[] = []
  let reader = cursor.readJoined()
  while (reader) {
    const comment = findComment(reader, rule)
    reader.take(comment?.index ?? reader.text.length, pieces)
    if (comment?.[0] !== '/*') break
    const { rest, range } = cursor.skipComment(reader)
    pieces.push(inserted('\n', range))
    reader = rest
  }
  return pieces
}

function findComment({ text, offset }: PieceReader, rule: RegExp): RegExpExecArray | undefined {
  rule.lastIndex = offset
  for (let match = rule.exec(text); match; match = rule.exec(text)) {
    if (match[0].startsWith('/')) return match
  }
  return undefined
}
