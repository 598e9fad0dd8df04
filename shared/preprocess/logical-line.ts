import { copied, inserted, PieceReader } from './pieces'
import type { SourceCursor } from './source-cursor'
import type { Piece } from './types'

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?`
const RAW_STRING = String.raw`\b(?:u8|[uUL])?R"([^\s()\\]{0,16})\(.*?(?:\)\1"|$)`
const HEADER = String.raw`(?<=^\s*#\s*include\w*\s*)<[^>]*>`

const MAY_STOP = /\/[*/]|R"/

/** What to stop at in a line: the start of a comment, or text in which none can start. */
export const COMMENT_RULES = {
  block: new RegExp(String.raw`\\[\\"']|${QUOTED}|(?=<)${HEADER}|/\*`, 'gs'),
  c: new RegExp(String.raw`${RAW_STRING}|${QUOTED}|(?=<)${HEADER}|\b\d\w*(?:'\w+)+(?!')|/[*/]`, 'gs'),
}

/**
 * The next line with its continuations joined, and a line break for each comment. The only other line breaks are
 * those within a raw string of C++, which are of the kind `copied`.
 */
export function readLogicalLine(cursor: SourceCursor, rule: RegExp): Piece[] {
  const pieces: Piece[] = []
  let reader = cursor.readJoined()
  while (reader) {
    const stop = findStop(reader, rule)
    reader.take(stop?.index ?? reader.text.length, pieces)
    if (!stop || stop[0] === '//') break
    if (stop[0] === '/*') {
      const { rest, range } = cursor.skipComment(reader)
      pieces.push(inserted('\n', range))
      reader = rest
    } else reader = readRawString(cursor, reader, `)${stop[1]}"`, pieces)
  }
  return pieces
}

/** The start of a comment, or a raw string that the line leaves open. */
function findStop({ text, offset }: PieceReader, rule: RegExp): RegExpExecArray | undefined {
  if (!MAY_STOP.test(text)) return undefined
  rule.lastIndex = offset
  for (let match = rule.exec(text); match; match = rule.exec(text)) {
    const [found, fence] = match
    if (found.startsWith('/') || (fence !== undefined && !found.endsWith(`)${fence}"`))) return match
  }
  return undefined
}

function readRawString(
  cursor: SourceCursor,
  start: PieceReader,
  end: string,
  pieces: Piece[],
): PieceReader | undefined {
  start.take(start.text.length, pieces)
  for (let text = cursor.peek(); text !== undefined; text = cursor.peek()) {
    const line = ++cursor.line
    const reader = new PieceReader([copied(text, line, 1)])
    const close = text.indexOf(end)
    pieces.push(copied('\n', line, 0))
    reader.take(close < 0 ? text.length : close + end.length, pieces)
    if (close >= 0) return reader
  }
  return undefined
}
