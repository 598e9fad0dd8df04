import type { Expansion, Macro, Piece, SourceRange } from './types'

export function copied(text: string, line: number, column: number): Piece {
  return { text, kind: 'copied', line, column, expansion: undefined }
}

export function inserted(text: string, at: Pick<Piece, 'line' | 'column'> & Partial<Piece>): Piece {
  return { text, kind: 'inserted', line: at.line, column: at.column, expansion: at.expansion }
}

export function fromMacro(text: string, expansion: Expansion): Piece {
  return { text, kind: 'macro', line: expansion.call.line, column: expansion.call.column, expansion }
}

export function textOf(pieces: readonly Piece[]): string {
  let text = ''
  for (const piece of pieces) text += piece.text
  return text
}

function slicePiece(piece: Piece, from: number, to = piece.text.length): Piece {
  const { text, kind, line, column, expansion } = piece
  return { text: text.slice(from, to), kind, line, column: kind === 'copied' ? column + from : column, expansion }
}

export function slicePieces(pieces: readonly Piece[], from: number, to: number): Piece[] {
  const reader = new PieceReader(pieces)
  reader.take(from)
  return reader.take(to)
}

/** The stretch of the file that a piece answers to. */
export function rangeOf(piece: Piece): SourceRange {
  if (piece.kind !== 'copied' && piece.expansion) return piece.expansion.call
  const length = piece.kind === 'copied' ? piece.text.length : 1
  return { line: piece.line, column: piece.column, endLine: piece.line, endColumn: piece.column + length }
}

export function unite(a: SourceRange, b: SourceRange): SourceRange {
  const start = (a.line - b.line || a.column - b.column) <= 0 ? a : b
  const end = (a.endLine - b.endLine || a.endColumn - b.endColumn) >= 0 ? a : b
  if (start === end) return start
  return { line: start.line, column: start.column, endLine: end.endLine, endColumn: end.endColumn }
}

/** The expansion of a call that runs from the piece `first` to the piece `last`. */
export function expansionOf(macro: Macro, first: Piece, last: Piece): Expansion {
  return { macro, call: unite(rangeOf(first), rangeOf(last)), parent: first.expansion }
}

export function outermost(expansion: Expansion): Expansion {
  let outer = expansion
  while (outer.parent) outer = outer.parent
  return outer
}

/** Joins neighbours that have one origin, and drops empty pieces. */
export function compact(pieces: readonly Piece[]): Piece[] {
  const joined: Piece[] = []
  for (const piece of pieces) {
    const last = joined.at(-1)
    if (last && continues(last, piece)) last.text += piece.text
    else if (piece.text) joined.push(slicePiece(piece, 0))
  }
  return joined
}

function continues(last: Piece, next: Piece): boolean {
  if (last.kind !== next.kind || last.expansion !== next.expansion) return false
  if (last.kind !== 'copied') return last.kind === 'macro'
  return last.line === next.line && last.column + last.text.length === next.column
}

/** Hands out a run of pieces from left to right, cut at offsets of their joined text. */
export class PieceReader {
  readonly text: string
  /** How much of `text` has been taken. */
  offset = 0
  private index = 0
  private pieceStart = 0

  constructor(private readonly pieces: readonly Piece[]) {
    this.text = textOf(pieces)
  }

  /** Adds the pieces up to the offset `to` to `taken`. */
  take(to: number, taken: Piece[] = []): Piece[] {
    for (let piece = this.pieces[this.index]; piece && this.offset < to; piece = this.pieces[this.index]) {
      const pieceEnd = this.pieceStart + piece.text.length
      const end = Math.min(to, pieceEnd)
      if (end > this.offset) taken.push(slicePiece(piece, this.offset - this.pieceStart, end - this.pieceStart))
      this.offset = end
      if (end < pieceEnd) break
      this.index++
      this.pieceStart = pieceEnd
    }
    return taken
  }
}

export function contains(outer: SourceRange, inner: SourceRange): boolean {
  const startsBefore = (outer.line - inner.line || outer.column - inner.column) <= 0
  return startsBefore && (outer.endLine - inner.endLine || outer.endColumn - inner.endColumn) >= 0
}
