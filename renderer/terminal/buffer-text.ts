import type { IBuffer, IBufferRange } from '@xterm/xterm'

/** A line as the program wrote it, however many rows it wraps over. */
export interface WrittenLine {
  text: string
  /** Counts from 0. */
  firstRow: number
}

/** The mouse stays within one block for a while, and all its lines share one request. */
const BLOCK = 50
/** Enough to hold the whole of any message that reaches into the block, a long traceback included. */
const MARGIN = 100
/** Relative paths in the output of a recursive make depend on these lines, however far up they are. */
const CHANGES_DIRECTORY = /: (Entering|Leaving) directory /

export function writtenLines(buffer: IBuffer): WrittenLine[] {
  const lines: WrittenLine[] = []
  for (let row = 0; row < buffer.length; row++) {
    const line = buffer.getLine(row)
    // Trimming drops cells that were never written, not blanks that were.
    const text = line?.translateToString(true) ?? ''
    const previous = lines.at(-1)
    if (line?.isWrapped && previous) previous.text += text
    else lines.push({ text, firstRow: row })
  }
  return lines
}

/** The text to map for the line at `index`, and where that line is in it. */
export function surroundings(lines: readonly WrittenLine[], index: number): { text: string; lineIndex: number } {
  const blockStart = index - (index % BLOCK)
  const first = Math.max(0, blockStart - MARGIN)
  const earlier = lines.slice(0, first).filter(({ text }) => CHANGES_DIRECTORY.test(text))
  const chosen = [...earlier, ...lines.slice(first, blockStart + BLOCK + MARGIN)]
  return { text: chosen.map(({ text }) => text).join('\n'), lineIndex: earlier.length + index - first }
}

/** The cells that show `text.slice(from, to)`. A cell may hold a wide character, or several UTF-16 units. */
export function cellRange(buffer: IBuffer, { firstRow }: WrittenLine, from: number, to: number): IBufferRange {
  const range = { start: { x: 1, y: firstRow + 1 }, end: { x: 1, y: firstRow + 1 } }
  let offset = 0
  for (let row = firstRow; offset < to; row++) {
    const line = buffer.getLine(row)
    if (!line || (row > firstRow && !line.isWrapped)) break
    const rowEnd = Math.min(to, offset + line.translateToString(true).length)
    for (let column = 0; offset < rowEnd; column++) {
      const cell = line.getCell(column)
      if (cell?.getWidth() === 0) continue
      if (offset <= from) range.start = { x: column + 1, y: row + 1 }
      range.end = { x: column + (cell?.getWidth() ?? 1), y: row + 1 }
      offset += cell?.getChars().length || 1
    }
  }
  return range
}
