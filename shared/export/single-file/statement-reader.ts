import { MARGIN, splitFixedLine } from '../../source/fixed-form'
import { readSpans, type SpanKind, startLineState } from '../../source/line-spans'
import type { Layout } from '../../source/types'
import { withoutTrailingBlanks } from './bytes'
import type { Cell, Item, SourceLine, Statement } from './types'

/** What compilers do differently with a literal that goes on in the next line. */
export interface Habits {
  /** Whether a short line of fixed form is filled with blanks. */
  pads: boolean
}

/** Gathers the statements of one kind of line: plain code, or those with one sentinel. */
export class StatementReader {
  private readonly state = startLineState()
  private current?: Statement
  private label: Cell[] = []
  private endedInBlank = false

  constructor(
    private readonly sentinel: string,
    private readonly habits: Habits,
    /** Where statements go as they start. */
    private readonly items: Item[],
  ) {}

  /** Whether a line of free form must follow. */
  get isContinued(): boolean {
    return this.state.continued
  }

  /** `text` is the line's, with any sentinel blanked. */
  read(line: SourceLine, row: number, text: string, layout: Layout): void {
    const laidOut = layout.form === 'fixed' ? this.cutToLength(text, layout) : { text, layout }
    const lacksAmpersand = layout.form === 'free' && this.state.continued && !/^\s*&/.test(text)
    let isFirst = true
    const span = (kind: SpanKind, from: number, to: number): void => {
      const cells = (literal: boolean): Cell[] => cellsOf(laidOut.text, from, to, { literal, row, line })
      if (kind === 'label') this.label = cells(false).filter(({ char }) => char !== ' ')
      else if (kind === 'comment') this.addComment(line, row, laidOut.text.slice(from + 1))
      else if (kind === 'code' || kind === 'string' || kind === 'hollerith') {
        const found = cells(kind !== 'code')
        this.add(isFirst ? this.atRowStart(found, lacksAmpersand) : found)
        isFirst = false
      }
    }
    readSpans(laidOut.text, laidOut.layout, this.state, { startStatement: () => this.end(), span })
    this.endedInBlank = this.trim()
  }

  private end(): void {
    this.trim()
    this.current = undefined
    this.label = []
  }

  private cutToLength(text: string, layout: Layout): { text: string; layout: Layout } {
    if (layout.lineLength === 0) return { text, layout }
    const end = splitFixedLine(text, layout).codeFrom + layout.lineLength - MARGIN
    if (this.habits.pads) return { text: text.padEnd(end), layout }
    return text.length < end ? { text, layout: { ...layout, lineLength: 0 } } : { text, layout }
  }

  private atRowStart(cells: Cell[], lacksAmpersand: boolean): Cell[] {
    const [first] = cells
    if (!first || !this.current) return cells
    if (first.literal && this.current.cells.at(-1)?.literal && !this.endedInBlank) {
      const start = lacksAmpersand ? cells.findIndex(({ char }) => char > ' ') : 0
      return start < 0 ? [] : cells.slice(start)
    }
    const needsBlank = (this.endedInBlank || lacksAmpersand) && first.char !== ' '
    return needsBlank ? [{ ...first, char: ' ', literal: false }, ...cells] : cells
  }

  private add(cells: readonly Cell[]): void {
    const first = this.current ? cells[0] : cells.find(({ char }) => char !== ' ')
    if (!first) return
    const { row, line } = first
    if (!this.current) {
      this.current = { kind: 'statement', row, line, sentinel: this.sentinel, label: this.label, cells: [], asides: [] }
      this.items.push(this.current)
    }
    const { current, items } = this
    // Whatever came since the statement started stands between its lines.
    const at = items.lastIndexOf(current)
    if (at >= 0) current.asides.push(...items.splice(at + 1))
    for (const cell of cells) current.cells.push(cell)
  }

  private addComment(line: SourceLine, row: number, text: string): void {
    const comment = {
      kind: 'comment',
      row,
      line,
      text: withoutTrailingBlanks(text),
      lead: '!',
      trailing: true,
    } as const
    ;(this.current?.asides ?? this.items).push(comment)
  }

  /** Says whether there were blanks to take off. */
  private trim(): boolean {
    const cells = this.current?.cells ?? []
    const before = cells.length
    cells.length = cells.findLastIndex(({ char, literal }) => literal || char !== ' ') + 1
    return cells.length < before
  }
}

function cellsOf(text: string, from: number, to: number, shared: Pick<Cell, 'literal' | 'row' | 'line'>): Cell[] {
  const { literal, row, line } = shared
  const cells: Cell[] = []
  for (let offset = from; offset < to; offset++) {
    const char = text.charAt(offset)
    cells.push({ char: literal || char > ' ' ? char : ' ', literal, row, line, offset })
  }
  return cells
}
