import { splitFixedLine } from '../source/fixed-form'
import { type LaidOutLine, readStatements, type Statement } from '../source/statements'
import { addPlainCode } from './plain-code'
import { isAssignment, withoutBlanks } from './squeezed'

/** Any longer would be too many arguments for `String.fromCharCode`. */
const LONGEST_PLAIN = 10_000

/** A statement as the scanner reads it: in lower case, without blanks, and with its literals masked. */
export class Squeezed {
  readonly isAssignment: boolean

  constructor(
    readonly code: string,
    readonly lineIndex: number,
    readonly lastLineIndex: number,
    private readonly lines: readonly LaidOutLine[],
    private statement?: Statement,
  ) {
    this.isAssignment = isAssignment(code)
  }

  /** With its case, blanks, literals and positions, which are seldom wanted. */
  written(): Statement {
    this.statement ??= readStatements(this.lines, this.lineIndex, this.lastLineIndex + 1)[0] as Statement
    return this.statement
  }
}

/** The statements of `readStatements`, squeezed. Plain fixed form, the bulk of old code, takes a much shorter way. */
export function squeezeStatements(lines: readonly LaidOutLine[]): Squeezed[] {
  return lines.every(({ layout }) => layout.form === 'fixed') ? squeezeFixedForm(lines) : squeezeInFull(lines)
}

function squeezeInFull(lines: readonly LaidOutLine[], from?: number, to?: number): Squeezed[] {
  return readStatements(lines, from, to).map((statement) => {
    const { code, lineIndex, pieces } = statement
    const lastLineIndex = pieces.at(-1)?.lineIndex ?? lineIndex
    return new Squeezed(withoutBlanks(code).toLowerCase(), lineIndex, lastLineIndex, lines, statement)
  })
}

/** An initial line starts afresh, so it and its continuations can be read either way, whatever came before. */
function squeezeFixedForm(lines: readonly LaidOutLine[]): Squeezed[] {
  const statements: Squeezed[] = []
  let first = 0
  let last = -1
  /** The code of those lines, for as long as they are plain. */
  let units: number[] | undefined
  const finish = (): void => {
    if (units && units.length < LONGEST_PLAIN)
      statements.push(new Squeezed(String.fromCharCode.apply(null, units), first, last, lines))
    else for (const statement of squeezeInFull(lines, first, last + 1)) statements.push(statement)
  }
  for (let index = 0; index < lines.length; index++) {
    const { text, layout } = lines[index] as LaidOutLine
    const { kind, codeFrom, codeTo } = splitFixedLine(text, layout)
    if (kind === 'initial') {
      finish()
      first = index
      units = []
    } else if (kind !== 'continuation') continue
    if (units && !addPlainCode(text, codeFrom, codeTo, units)) units = undefined
    last = index
  }
  finish()
  return statements
}
