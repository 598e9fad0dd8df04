import type { Diagnostic } from '@shared/diagnostics/types'

export interface MissingRoutines {
  /** As the source spells them, without the compiler's underscores. */
  names: string[]
  /** The well-known libraries that have some of them, in the order for linking. */
  libraries: string[]
}

const UNDEFINED = /^(?:undefined reference to|unresolved external symbol) '?_?(\w+?)_*(?:['@ ]|$)/
const ABSENT = /(?:cannot find -l|library not found for -l|cannot open (?:input )?file '(?=.*\.lib'))([\w.+-]+)/

const BLAS = [
  '[sdcz](axpy|copy|swap|scal|rot[gm]?|dot[cu]?|asum|nrm2|ger[cu]?|(sy|he|sp|hp)r2?k?)',
  '[sdcz](ge|gb|sy|sb|sp|he|hb|hp|tr|tb|tp)(mv|mm)|[sdcz]t[rbp]s[vm]',
  'i[sdcz]amax|(sc|dz)(nrm2|asum)|(cs|zd)scal|lsame|xerbla',
]

/** A precision, a kind of matrix and an operation; then the helpers that programs call. */
const LAPACK = [
  '[sdcz](g[begt]|h[bep]|p[bopt]|s[bpty]|t[bpr])(svx?|tr[dfis]|con|rfs|equ|[eg]v[drx]?|es|ls[desy]?|svd|sdd|(qr|lq)f|qp3)',
  '[sdcz](or|un)[gm](qr|lq|tr|hr|br)',
  '[sdcz]la(mch|nge|nsy|cpy|set|rtg|rnv|swp|scl|py2)|ilaenv',
]

const KNOWN = Object.entries({ lapack: LAPACK, blas: BLAS }).map(([library, patterns]) => ({
  library,
  routines: new RegExp(`^(${patterns.join('|')})$`, 'i'),
}))

/** What the linker looked for in vain, leaving out what has a better explanation than a missing library. */
export function missingRoutines(problems: readonly Diagnostic[]): MissingRoutines {
  const unexplained = problems.filter(({ fix, explainedBy }) => !fix && !explainedBy)
  const symbols = unexplained.flatMap(({ message }) => UNDEFINED.exec(message)?.[1] ?? [])
  const names = [...new Set(symbols)].filter((name) => !/^(win)?main$/i.test(name))
  const known = KNOWN.filter(({ routines }) => names.some((name) => routines.test(name)))
  return { names, libraries: known.map(({ library }) => library) }
}

/** The system libraries that are asked for but not installed. */
export function absentLibraries(problems: readonly Diagnostic[]): string[] {
  return [...new Set(problems.flatMap(({ message }) => ABSENT.exec(message)?.[1] ?? []))]
}
