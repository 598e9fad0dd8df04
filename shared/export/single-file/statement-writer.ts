import { MARGIN } from '../../source/fixed-form'
import { isInsideCharacter } from './bytes'
import { CONDITIONAL } from './sentinels'
import type { Token } from './tokens'
import type { Cell, Item, MergedLine, Shape, Statement } from './types'

const WRAP_INDENT = 4
/** How far a long literal of fixed form is moved to the right, in search of good places to break it. */
const MOST_SHIFT = 24

/** Lays one statement out in lines. It keeps the author's line breaks, and adds those that the length demands. */
export class StatementWriter {
  readonly lines: MergedLine[] = []
  /** How many of the lines are the statement's own. */
  codeLines = 0
  private line: MergedLine = { text: '', runs: [] }
  private readonly asides: Item[]
  private readonly isFixed: boolean

  constructor(
    private readonly statement: Statement,
    private readonly shape: Shape,
    private readonly linesOf: (aside: Item) => MergedLine[],
  ) {
    this.asides = [...statement.asides]
    this.isFixed = shape.form === 'fixed'
  }

  write(tokens: readonly Token[]): this {
    let indent = 0
    tokens.forEach((token, index) => {
      const room = this.shape.lineLength - (this.isFixed || index === tokens.length - 1 ? 0 : ' &'.length)
      const fits = this.line.text.length + token.gap + token.cells.length <= room
      if (token.startsRow) indent = this.indentOf(tokens, index)
      if (index === 0) this.open()
      else if (token.startsRow || !fits) this.continueBefore(token)
      const isFresh = index === 0 || token.startsRow || !fits
      if (isFresh) this.indent(token, indent + (token.startsRow || indent === 0 ? 0 : WRAP_INDENT), room)
      else this.line.text += ' '.repeat(token.gap)
      this.putWhole(token.cells, room)
    })
    this.close(Infinity)
    return this
  }

  /** The column of a row's first token, less whatever lets the row stay whole. */
  private indentOf(tokens: readonly Token[], index: number): number {
    const { cells: [first] = [], gap = 0 } = tokens[index] ?? {}
    const wasFixed = first?.line.origin.layout.form === 'fixed'
    const afterSentinel = this.isFixed ? this.statement.sentinel.length : 0
    const column = Math.max((first?.offset ?? 0) - afterSentinel, 0)
    const own = index === 0 ? (/^[\s\d]*/.exec(first?.line.text ?? '')?.[0].length ?? 0) : column
    const wanted = wasFixed ? MARGIN + gap : own + (this.isFixed ? MARGIN : 0)
    let width = -gap
    for (let at = index; at === index || tokens[at]?.startsRow === false; at++)
      width += (tokens[at]?.gap ?? 0) + (tokens[at]?.cells.length ?? 0)
    const most = this.shape.lineLength - width - (this.isFixed ? 0 : ' &'.length)
    return Math.min(wanted, most >= (this.isFixed ? MARGIN : 0) ? most : Math.floor(this.shape.lineLength / 3))
  }

  private open(): void {
    const { sentinel, label } = this.statement
    this.start(this.isFixed || sentinel === '' ? sentinel : `${sentinel} `)
    const column = Math.min(label[0]?.offset ?? 0, MARGIN - 1 - label.length)
    this.line.text = this.line.text.padEnd(column)
    this.put(label)
    if (label.length > 0) this.line.text += ' '
    if (this.isFixed) this.line.text = this.line.text.padEnd(MARGIN)
  }

  private continueBefore({ gap, cells }: Token): void {
    // Where the author had no blank, free form joins the lines with none.
    const isJoined = gap === 0 && !this.line.text.endsWith(',')
    this.breakLine(isJoined, cells[0]?.row ?? 0)
  }

  private breakLine(isJoined: boolean, nextRow: number): void {
    const { sentinel } = this.statement
    if (!this.isFixed) this.line.text += isJoined ? '&' : ' &'
    this.close(nextRow)
    if (this.isFixed) this.start(`${sentinel.padEnd(MARGIN - 1)}&`)
    else if (isJoined) this.start(`${sentinel === CONDITIONAL ? `${sentinel} ` : sentinel}&`)
    else this.start(sentinel === '' ? '' : `${sentinel} `)
  }

  private indent({ cells }: Token, wanted: number, room: number): void {
    const { line } = this
    if (!this.isFixed && line.text.endsWith('&'))
      line.text = this.statement.sentinel ? line.text : '&'.padStart(Math.min(wanted, room - cells.length))
    else if (this.isFixed && cells.length > room - MARGIN) line.text += ' '.repeat(shiftFor(cells, room - MARGIN))
    else line.text = line.text.padEnd(Math.min(wanted, room - cells.length))
  }

  /** A line of fixed form that ends inside a literal is full, so it makes no difference whether a compiler pads. */
  private putWhole(cells: readonly Cell[], room: number): void {
    let from = 0
    while (this.line.text.length + cells.length - from > room) {
      let to = from + Math.min(room, this.shape.lineLength - (this.isFixed ? 0 : 1)) - this.line.text.length
      for (let tries = 0; !this.isFixed && tries < 4 && (isBadBreak(cells, to) || to === cells.length); tries++) to--
      this.put(cells.slice(from, to))
      this.breakLine(true, -1)
      from = to
    }
    this.put(cells.slice(from))
  }

  private start(text: string): void {
    this.line = { text, runs: [] }
    this.lines.push(this.line)
    this.codeLines++
  }

  private put(cells: readonly Cell[]): void {
    const { runs } = this.line
    for (const { char, line, offset } of cells) {
      const [at, run] = [this.line.text.length, runs.at(-1)]
      // A run goes on across blanks that were kept.
      if (run?.line === line && offset - run.offset === at - run.at) run.length = at - run.at + 1
      else runs.push({ at, length: 1, line, offset })
      this.line.text += char
    }
  }

  /** Ends the line, and writes what stood beside or after it. */
  private close(nextRow: number): void {
    const count = this.asides.findIndex(({ row }) => row >= nextRow)
    this.asides.splice(0, count < 0 ? Infinity : count).forEach((aside, index) => {
      const beside = index === 0 && aside.kind === 'comment' && aside.trailing ? ` !${aside.text}` : undefined
      if (beside && this.line.text.length + beside.length <= this.shape.lineLength) this.line.text += beside
      else this.lines.push(...this.linesOf(aside))
    })
  }
}

/** Within a character, or between the two quotes that stand for one. */
function isBadBreak(cells: readonly Cell[], at: number): boolean {
  const char = cells[at]?.char
  return isInsideCharacter(char) || ((char === "'" || char === '"') && cells[at - 1]?.char === char)
}

function shiftFor(cells: readonly Cell[], width: number): number {
  const isGood = (shift: number): boolean => {
    for (let at = width - shift; at < cells.length; at += width) if (isBadBreak(cells, at)) return false
    return true
  }
  return Array.from({ length: MOST_SHIFT }, (_, shift) => shift).find(isGood) ?? 0
}
