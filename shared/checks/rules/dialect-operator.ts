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
  /** The same, spelled for the other kind of preprocessor; unset when no spelling helps. */
  respelled?(found: string, parameter: string): string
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
    pattern: () => String.raw`(?<=[\w)])/\*\*/(?=\w)`,
    fails: (dialect, compilation) =>
      keepsHalvesApart(compilation) || (dialect.commentGap === '' && !isTraditional(dialect)),
    effect:
      'Only a traditional preprocessor, as in gfortran, joins an argument to its neighbour at /**/. Intel and C compilers put a blank there, and flang joins the names of the parameters.',
    respelled: () => '##',
  },
  {
    // The name alone or as a caption, as in "x = " and "failed: x"; not a format such as '(a)'.
    pattern: (parameter) =>
      ['"', "'"].map((quote) => `${quote}(?:[\\w ]*: *| *)(?:${parameter})[ :=]*${quote}`).join('|'),
    fails: (dialect) => !isTraditional(dialect),
    effect:
      "This preprocessor leaves a string alone, so it holds the parameter's name; only a traditional one, as in gfortran, puts the argument there.",
    respelled: quotedByOperator,
  },
  {
    pattern: (parameter) => String.raw`['"]\((?:[^'"\n]*[(, ])?(?:${parameter})(?:[), ][^'"\n]*)?(?<=\))['"]`,
    fails: (dialect, { settings }) => isTraditional(dialect) && settings.language === 'fortran',
    effect:
      'gfortran puts the argument into this format too, since it holds the name of a parameter; Intel and flang leave it alone. Rename the parameter.',
  },
]

/** Blanks mean nothing in fixed form, so there the two halves are one name anyway. */
function keepsHalvesApart({ dialect, options }: Compilation): boolean {
  return dialect.commentGap === ' ' && options.layout.form === 'free'
}

function quotedByOperator(found: string, parameter: string): string {
  const quote = found.charAt(0)
  const [, before, name, after] = new RegExp(`^.(.*)\\b(${parameter})([ :=]*).$`).exec(found) ?? []
  const quoted = (text = ''): string[] => (text ? [quote + text + quote] : [])
  return [...quoted(before), `#${name}`, ...quoted(after)].join('//')
}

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
    if (compilation.settings.language === 'fortran' && keepsHalvesApart(compilation)) yield* pastesInCode(compilation)
  },
}

/** An empty comment that joins a macro to a name, outside any definition. */
function pastesInCode(compilation: Compilation): Finding[] {
  return compilation.result.removals.flatMap(({ inclusion, line, column }) => {
    const text = compilation.written(inclusion.path, line)
    if (!/^[\w)]\/\*\*\/\w/.test(text.slice(Math.max(column - 2, 0)))) return []
    const isDefinition = compilation.result.directives.some(
      (directive) => directive.inclusion === inclusion && directive.line <= line && line <= directive.lastLine,
    )
    const message = 'Intel puts a blank for /**/, so these two halves stay apart; gfortran and flang join them.'
    return isDefinition ? [] : [{ at: compilation.span(inclusion, line, column, column + 4), message }]
  })
}

function findingsIn(compilation: Compilation, macro: Macro, directive: Directive): Finding[] {
  const { inclusion, line, lastLine } = directive
  const written = Array.from({ length: lastLine - line + 1 }, (_, index) =>
    compilation.written(inclusion.path, line + index),
  ).join('\n')
  const parameter = macro.parameters?.map(escapeRegExp).join('|') || '(?!)'
  const failing = OPERATORS.filter((operator) => operator.fails(compilation.dialect, compilation))
  const [first] = failing.flatMap((operator) =>
    [...written.matchAll(finder(operator, parameter, compilation.settings.language === 'fortran'))]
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
      fix:
        first.operator.respelled &&
        forBothKinds(
          compilation,
          directive,
          written,
          failing.reduce((text, operator) => respell(text, operator, parameter), written),
        ),
      explains: ({ via }) => via.some(({ kind, name }) => kind === 'macro' && name === macro.name),
    },
  ]
}

function finder({ pattern }: Operator, parameter: string, isFortran = true): RegExp {
  const comment = isFortran ? String.raw`/\*[^]*?\*/|! .*` : String.raw`/\*[^]*?\*/|//.*`
  return new RegExp(`(${pattern(parameter)})|${STRING}|${comment}`, 'g')
}

function respell(text: string, operator: Operator, parameter: string): string {
  return text.replace(finder(operator, parameter), (whole, found?: string) =>
    found ? (operator.respelled?.(found, parameter) ?? whole) : whole,
  )
}

/** In C, `fopen(name, "r")` beside a parameter `r` means what it says, and `'c'` is a character. */
function isOrdinaryCString({ settings }: Compilation, { value }: Macro, found: string): boolean {
  if (settings.language === 'fortran' || !/^["']/.test(found)) return false
  if (!/^.\w+.$/.test(found)) return true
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
