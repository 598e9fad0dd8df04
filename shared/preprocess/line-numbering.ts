import type { OutputLine } from './types'

/** gfortran bridges a shorter gap in its output with blank lines, and a longer one with a line marker. */
const MARKER_GAP = 8

/** What the compiler takes each line of a file to be called. */
export class LineNumbering {
  private shift = 0
  /** Line breaks that gfortran has printed without counting them, since its last line marker. */
  private drift = 0
  private lastCounted = 0

  constructor(
    private readonly path: string,
    public file = path,
  ) {}

  /** The value of `__LINE__`. */
  presumed(line: number): number {
    return line + this.shift
  }

  /** Obeys `#line`: the physical line `line` is now called `number`. */
  rename(line: number, number: number, file = this.file): void {
    this.shift = number - line
    this.file = file
    this.resynchronise()
  }

  resynchronise(): void {
    this.drift = 0
  }

  /** Names the output line that starts at `line`. Lines must be asked for in order. */
  report(line: number): OutputLine['reported'] {
    if (line - this.lastCounted > MARKER_GAP) this.drift = 0
    this.lastCounted = line
    return this.name(line, this.presumed(line) + this.drift)
  }

  /** Names a line that gfortran printed along with the last one, while it looked for a macro's opening bracket. */
  reportUncounted(line: number): OutputLine['reported'] {
    this.drift++
    return this.name(line, this.presumed(this.lastCounted) + this.drift)
  }

  private name(line: number, number: number): OutputLine['reported'] {
    return number === line && this.file === this.path ? undefined : { file: this.file, line: number }
  }
}

/** Reads what follows `#line`, or the `#` of a line marker. */
export function parseLineDirective(operand: string): { number: number; file?: string } | undefined {
  const [, number, file] = /^\s*(\d+)\s*(?:"((?:[^"\\]|\\.)*)"|$)/.exec(operand) ?? []
  return number ? { number: Number(number), file: file?.replace(/\\(["\\])/g, '$1') } : undefined
}
