import { isError } from '../../build/errors'
import { preprocess } from '../../preprocess/preprocess'
import type { Directive, MacroSetting, Preprocessed, PreprocessOptions } from '../../preprocess/types'
import type { SourceReader } from '../../source/types'
import { type Knowledge, UNKNOWN, wordsOf } from './knowledge'
import { readerOfOne } from './outline'

export type Verdict = boolean | typeof UNKNOWN

const OR = /\|\||\.or\./iy
const AND = /&&|\.and\./iy
const LOOSER_THAN_OR = /[?,]|\.(?:n?eqv|xor)\./iy
const ANY_LOGIC = /&&|\|\||[?,]|\.(?:and|or|n?eqv|xor)\./i

/** Decides conditions from partial knowledge. The preprocessor itself evaluates whatever is fully known. */
export class Judge {
  constructor(
    private readonly options: PreprocessOptions,
    private readonly reader: SourceReader,
  ) {}

  verdict(directive: Directive, knowledge: Knowledge): Verdict {
    const { name, operand } = directive
    if (name === 'else') return true
    if (!name.endsWith('def')) return this.truthOf(operand, directive, knowledge)
    const [tested = ''] = wordsOf(operand)
    return this.truthOf(`${name.endsWith('ndef') ? '!' : ''}defined(${tested})`, directive, knowledge)
  }

  /** The text with its macros replaced. */
  expand(text: string, directive: Directive, knowledge: Knowledge): string | undefined {
    const macros = knowledge.behind(text, false)
    return (
      macros &&
      this.run(text, directive, macros)
        .lines.map((line) => line.text)
        .join('')
        .trim()
    )
  }

  /** The number that `!DEC$ DEFINE` gives a symbol. */
  vendorValue(expression: string, directive: Directive, knowledge: Knowledge): string | undefined {
    const macros = knowledge.behind(expression, true)
    const text = `!DEC$ DEFINE V = ${expression}\n!DEC$ IF DEFINED(V)\n!DEC$ ENDIF`
    return macros && this.run(text, directive, macros).directives[1]?.evaluation?.tested[0]?.macro?.value
  }

  private truthOf(written: string, directive: Directive, knowledge: Knowledge): Verdict {
    const expression = written.trim()
    const { vendor } = directive
    const [, negation, tested] = /^(!?)defined\(([\w$]+)\)$/.exec(expression) ?? []
    const entry = tested === undefined ? undefined : knowledge.get(tested, vendor)
    if (entry) return entry === UNKNOWN ? UNKNOWN : !negation

    const macros = knowledge.behind(expression, vendor)
    if (macros) return this.evaluate(expression, directive, macros)
    // A macro such as `1 || 0` would change how the condition falls into parts.
    const bodies = wordsOf(expression).flatMap((word) => knowledge.behind(word, vendor) ?? [])
    if (bodies.some(({ value }) => ANY_LOGIC.test(value ?? '')) || split(expression, LOOSER_THAN_OR).length > 1)
      return UNKNOWN
    return this.truthOfParts(expression, (part) => this.truthOf(part, directive, knowledge))
  }

  private truthOfParts(expression: string, truthOf: (part: string) => Verdict): Verdict {
    for (const operator of [OR, AND]) {
      const parts = split(expression, operator)
      if (parts.length === 1) continue
      const [verdicts, decisive] = [parts.map(truthOf), operator === OR]
      return verdicts.includes(decisive) ? decisive : verdicts.includes(UNKNOWN) ? UNKNOWN : !decisive
    }
    const [, negation, inner] = /^(!|\.not\.)?\s*\((.*)\)$/i.exec(expression) ?? []
    const verdict = inner !== undefined && isBalanced(inner) ? truthOf(inner) : UNKNOWN
    return negation && verdict !== UNKNOWN ? !verdict : verdict
  }

  private evaluate(expression: string, directive: Directive, macros: MacroSetting[]): Verdict {
    const sign = directive.vendor ? '!DEC$ ' : '#'
    const { directives, diagnostics } = this.run(`${sign}if ${expression}\n${sign}endif`, directive, macros)
    return diagnostics.some(isError) ? UNKNOWN : (directives[0]?.value ?? UNKNOWN)
  }

  /** Under the file's own path, from which `__has_include` searches. */
  private run(text: string, { inclusion: { path }, vendor }: Directive, macros: MacroSetting[]): Preprocessed {
    const own = readerOfOne(path, `${text}\n`)
    const options = { ...this.options, macros, enabled: !vendor, layout: { form: 'free', lineLength: 0 } } as const
    return preprocess(path, options, {
      read: (wanted) => own.read(wanted) ?? this.reader.read(wanted),
      findIgnoringCase: (wanted) => this.reader.findIgnoringCase(wanted),
    })
  }
}

/** Splits at an operator outside parentheses. */
function split(expression: string, operator: RegExp): string[] {
  const parts: string[] = []
  let [depth, start] = [0, 0]
  for (let at = 0; at < expression.length; at++) {
    depth += nesting(expression.charAt(at))
    operator.lastIndex = at
    if (depth > 0 || at < start || !operator.test(expression)) continue
    parts.push(expression.slice(start, at))
    start = operator.lastIndex
  }
  return [...parts, expression.slice(start)]
}

function isBalanced(text: string): boolean {
  let depth = 0
  for (const char of text) {
    depth += nesting(char)
    if (depth < 0) return false
  }
  return true
}

function nesting(char: string): number {
  return char === '(' ? 1 : char === ')' ? -1 : 0
}
