import type { Fix } from '../../diagnostics/types'
import type { Dialect } from '../../preprocess/dialects'
import type { Directive, Expansion, Macro } from '../../preprocess/types'
import { escapeRegExp } from '../../view/words'
import { type Compilation, isUsersOwn } from '../compilation'
import type { Check, Finding } from '../types'

interface Operator {
  /** Finds it in a definition, given a pattern for the parameters. Strings come first, to be passed over. */
  pattern(parameter: string): string
  /** Whether it fails to do what it is written for. */
  fails(dialect: Dialect, compilation: Compilation): boolean
  effect: string
  /** The same, spelled for the other kind of preprocessor. */
  respelled(found: string): string
}

const STRING = String.raw`'[^'\n]*'|"[^"\n]*"`
const isTraditional = (dialect: Dialect): boolean => dialect.scanning === 'traditional'

const OPERATORS: Operator[] = [
  {
    pattern: () => String.raw`[ \t]*##[ \t]*`,
    fails: (dialect) => !dialect.pastes,
    effect: 'gfortran leaves ## in the text, where Intel and flang join its neighbours.',
    respelled: () => '/**/',
  },
  {
    pattern: (parameter) => String.raw`(?<!#[ \t]*)#[ \t]*(?:${parameter})\b`,
    fails: isTraditional,
    effect: 'gfortran leaves the # in the text, where Intel and flang make a string of the argument.',
    respelled: (found) => `"${found.slice(1).trim()}"`,
  },
  {
    pattern: () => String.raw`(?<=\w)/\*\*/(?=\w)`,
    // Blanks mean nothing in fixed form, so there the two halves are one name anyway.
    fails: (dialect, { options }) => !isTraditional(dialect) && options.layout.form === 'free',
    effect:
      'This preprocessor puts a blank for /**/, so the two halves stay apart; only a traditional one, as in gfortran, joins them.',
    respelled: () => '##',
  },
  {
    pattern: (parameter) => `"(?:${parameter})"|'(?:${parameter})'`,
    fails: (dialect) => !isTraditional(dialect),
    effect:
      "This preprocessor leaves a string alone, so it holds the parameter's name; only a traditional one, as in gfortran, puts the argument there.",
    respelled: (found) => `#${found.slice(1, -1)}`,
  },
]

export const dialectOperator: Check = {
  code: 'dialect-operator',
  summary: 'A macro quotes or pastes in a way that this preprocessor does not follow.',
  anyLanguage: true,
  *find(compilation) {
    const { macroChanges, directives } = compilation.result
    const definitions = new Map(
      directives.map((directive) => [`${directive.inclusion.path}:${directive.line}`, directive]),
    )
    for (const { macro, inclusion, line } of macroChanges) {
      const directive = definitions.get(`${inclusion.path}:${line}`)
      if (macro && directive && isUsersOwn(inclusion)) yield* findingsIn(compilation, macro, directive)
    }
  },
}

function findingsIn(compilation: Compilation, macro: Macro, directive: Directive): Finding[] {
  const { inclusion, line, lastLine } = directive
  const written = Array.from({ length: lastLine - line + 1 }, (_, index) =>
    compilation.written(inclusion.path, line + index),
  ).join('\n')
  const parameter = macro.parameters?.map(escapeRegExp).join('|') || '(?!)'
  const failing = OPERATORS.filter((operator) => operator.fails(compilation.dialect, compilation))
  const [first] = failing.flatMap((operator) =>
    [...written.matchAll(finder(operator, parameter))]
      .filter((match) => match[1])
      .map((match) => ({ operator, match })),
  )
  if (!first || isOrdinaryCString(compilation, macro, first.match[0])) return []

  const before = written.slice(0, first.match.index).split('\n')
  const column = (before.at(-1)?.length ?? 0) + 1 + first.match[0].search(/\S/)
  const isUsed = usedMacros(compilation).has(macro.name)
  return [
    {
      at: compilation.span(inclusion, line + before.length - 1, column, column + first.match[0].trim().length),
      severity: isUsed ? 'warning' : 'note',
      message: `${macro.name} does not do what it means to. ${first.operator.effect}`,
      fix: forBothKinds(
        compilation,
        directive,
        written,
        failing.reduce((text, operator) => respell(text, operator, parameter), written),
      ),
      explains: ({ via }) => via.some(({ kind, name }) => kind === 'macro' && name === macro.name),
    },
  ]
}

function finder({ pattern }: Operator, parameter: string): RegExp {
  return new RegExp(`(${pattern(parameter)})|${STRING}|/\\*[^]*?\\*/`, 'g')
}

function respell(text: string, operator: Operator, parameter: string): string {
  return text.replace(finder(operator, parameter), (whole, found?: string) =>
    found ? operator.respelled(found) : whole,
  )
}

/** In C, `fopen(name, "r")` beside a parameter `r` means what it says, and `'c'` is a character. */
function isOrdinaryCString({ settings }: Compilation, { value }: Macro, found: string): boolean {
  if (settings.language === 'fortran' || !/^["']/.test(found)) return false
  return new RegExp(`\\b${escapeRegExp(found.slice(1, -1))}\\b`).test(value.replace(new RegExp(STRING, 'g'), ''))
}

function usedMacros({ result }: Compilation): Set<string> {
  const names = new Set(result.calls.map(({ expansion }) => expansion.macro.name))
  for (const { pieces = [] } of result.lines) {
    for (const piece of pieces)
      for (let step: Expansion | undefined = piece.expansion; step; step = step.parent) names.add(step.macro.name)
  }
  return names
}

/** Each compiler keeps, or gets, the spelling that it follows. */
function forBothKinds(
  compilation: Compilation,
  { inclusion, line }: Directive,
  written: string,
  respelled: string,
): Fix | undefined {
  if (compilation.settings.language !== 'fortran' || compilation.options.dialect === 'fpt') return undefined
  const [traditional, standard] = isTraditional(compilation.dialect) ? [respelled, written] : [written, respelled]
  const both = ['#ifdef __GFORTRAN__', traditional, '#else', standard, '#endif'].join('\n')
  return {
    kind: 'edit',
    title: 'Spell it for both kinds of preprocessor',
    edits: [compilation.edit(inclusion.path, line, 1, written.length, both)],
  }
}
