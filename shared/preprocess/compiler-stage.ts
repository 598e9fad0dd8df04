import type { Layout } from '../source/types'
import { openInclude } from './open-include'
import { plainLine } from './output-lines'
import type { Reading } from './reading'
import type { Run } from './run'
import type { OutputLine } from './types'

const NAME = String.raw`\s*(?:'([^']*)'|"([^"]*)")\s*(?:!.*)?$`
const INCLUDE_LINE = {
  free: new RegExp(String.raw`^\s*include${NAME}`, 'i'),
  // Blanks mean nothing in fixed form, but a letter in column 6 continues a statement.
  fixed: new RegExp(String.raw`^(?! {5}\S)(?: {5}0)?\s*${[...'include'].join(String.raw`\s*`)}${NAME}`, 'i'),
}
const STARTS_LIKE_INCLUDE = /^[\s0]*i\s*n\s*c/i

/** What a Fortran compiler does to the preprocessor's output before it parses: it splices in INCLUDE files. */
export class CompilerStage {
  constructor(private readonly run: Run) {}

  accept(line: OutputLine, reading: Reading): void {
    const { result, options } = this.run
    result.lines.push(line)
    if (options.language !== 'fortran') return
    const name = includedName(line.text, line.layout)
    const included = name !== undefined && openInclude(reading, { name, kind: 'fortran', line: line.line })
    if (included) this.readAsWritten(included)
  }

  /** Reads a file that no preprocessor sees. */
  readAsWritten(reading: Reading): void {
    for (const [index, text] of reading.cursor.lines.entries())
      this.accept(plainLine(text, index + 1, reading), reading)
  }
}

function includedName(text: string, { form, lineLength }: Layout): string | undefined {
  if (!STARTS_LIKE_INCLUDE.test(text)) return undefined
  const match = INCLUDE_LINE[form].exec(form === 'fixed' && lineLength > 0 ? text.slice(0, lineLength) : text)
  return match?.[1] ?? match?.[2]
}
