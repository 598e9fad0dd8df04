import { plainLine } from '../output-lines'
import type { Reading } from '../reading'
import type { Run } from '../run'
import type { Expansion, OutputLine, Piece } from '../types'

interface KnownLine {
  written: string
  /** How many times a macro had been defined or undefined before it. */
  macroChanges: number
  text: string
  pieces?: Piece[]
  calls: Expansion[]
}

/**
 * What the lines of one source expanded to under one set of options, so that a key that is typed leaves the rest of
 * them as they were. A traditional preprocessor carries nothing but its macros from one line to the next.
 */
export class LineMemory {
  private readonly known = new Map<number, KnownLine>()
  /** Each change of a macro, in order, as last seen. */
  private readonly changes: string[] = []
  private readonly comparedIn = new WeakMap<Run, number>()

  /** The output for the next line of the main file, calling `expand` only if that is not known. */
  expand(reading: Reading, expand: () => OutputLine[]): OutputLine[] {
    const { run, cursor, inclusion } = reading
    const { calls, macroChanges } = run.result
    const line = cursor.line + 1
    const written = cursor.peek() ?? ''
    this.compareMacros(run)
    const known = this.known.get(line)
    // The last line may end in a name that would look for its bracket in the next.
    const isLast = line === cursor.lines.length
    if (known?.written === written && known.macroChanges === macroChanges.length && !isLast) {
      cursor.line++
      for (const expansion of known.calls) calls.push({ inclusion, expansion })
      const output = plainLine(known.text, line, reading)
      if (known.pieces) output.pieces = known.pieces
      return [output]
    }

    const [firstCall, effects] = [calls.length, otherEffects(run)]
    const lines = expand()
    const [output] = lines
    if (output && lines.length === 1 && cursor.line === line && !isLast && otherEffects(run) === effects) {
      const made = calls.slice(firstCall).map(({ expansion }) => expansion)
      this.known.set(line, {
        written,
        macroChanges: macroChanges.length,
        text: output.text,
        pieces: output.pieces,
        calls: made,
      })
    }
    return lines
  }

  /** Forgets the lines that came after the first change which is no longer the same. */
  private compareMacros(run: Run): void {
    const { macroChanges } = run.result
    const compared = this.comparedIn.get(run) ?? 0
    if (compared === macroChanges.length) return
    for (const [offset, { name }] of macroChanges.slice(compared).entries()) {
      const index = compared + offset
      const change = JSON.stringify([name, run.macros.get(name)])
      if (index < this.changes.length && this.changes[index] !== change) this.forgetAfter(index)
      this.changes[index] = change
    }
    this.comparedIn.set(run, macroChanges.length)
  }

  private forgetAfter(changeCount: number): void {
    this.changes.length = changeCount
    for (const [line, { macroChanges }] of this.known) if (macroChanges > changeCount) this.known.delete(line)
  }
}

/** Grows with all that a line can do besides giving text and calling macros. */
function otherEffects({ result, unrepeatableSteps }: Run): number {
  return result.diagnostics.length + result.removals.length + unrepeatableSteps
}
