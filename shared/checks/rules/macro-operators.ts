import type { Dialect } from '../../preprocess/dialects'
import type { Compilation } from '../compilation'

/** A way of quoting or pasting that only some preprocessors follow. */
export interface Operator {
  /** Finds it in a definition, given a pattern for the parameters. Strings come first, to be passed over. */
  pattern(parameter: string): string
  /** Whether it fails to do what it is written for. */
  fails(dialect: Dialect, compilation: Compilation): boolean
  effect: string
  /** The same, spelled for the other kind of preprocessor; unset when no spelling helps. */
  respelled?(found: string, parameter: string): string
}

export const STRING = String.raw`'[^'\n]*'|"[^"\n]*"`
export const isTraditional = (dialect: Dialect): boolean => dialect.scanning === 'traditional'

export const OPERATORS: Operator[] = [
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
export function keepsHalvesApart({ dialect, options }: Compilation): boolean {
  return dialect.commentGap === ' ' && options.layout.form === 'free'
}

function quotedByOperator(found: string, parameter: string): string {
  const quote = found.charAt(0)
  const [, before, name, after] = new RegExp(`^.(.*)\\b(${parameter})([ :=]*).$`).exec(found) ?? []
  const quoted = (text = ''): string[] => (text ? [quote + text + quote] : [])
  return [...quoted(before), `#${name}`, ...quoted(after)].join('//')
}

export function finder({ pattern }: Operator, parameter: string, isFortran = true): RegExp {
  const comment = isFortran ? String.raw`/\*[^]*?\*/|! .*` : String.raw`/\*[^]*?\*/|//.*`
  return new RegExp(`(${pattern(parameter)})|${STRING}|${comment}`, 'g')
}

export function respell(text: string, operator: Operator, parameter: string): string {
  return text.replace(finder(operator, parameter), (whole, found?: string) =>
    found ? (operator.respelled?.(found, parameter) ?? whole) : whole,
  )
}
