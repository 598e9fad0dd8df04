import type { Diagnostic, Fix } from '../diagnostics/types'
import type { CompileOptions } from '../project/schema'
import type { CompilerFamily, Profile } from './types'

interface Remedy {
  /** Only these compilers give the message and have a spelling for the option. */
  families: CompilerFamily[]
  symptom: RegExp
  title: string
  options: CompileOptions
}

const REMEDIES: Remedy[] = [
  {
    families: ['gnu'],
    symptom: /(Type|Rank) mismatch (in argument|between actual argument)|(More|Fewer) actual than formal arguments/,
    title: 'Tolerate mismatched arguments, as old compilers did',
    options: { legacy: true },
  },
  {
    families: ['gnu'],
    symptom: /-fallow-(argument-mismatch|invalid-boz)|-fno-range-check|(Deleted|Legacy) (feature|Extension):/,
    title: 'Tolerate what old compilers accepted',
    options: { legacy: true },
  },
  {
    families: ['gnu'],
    symptom: /Line truncated/,
    title: 'Allow lines of any length',
    options: { lineLength: 0 },
  },
  {
    families: ['gnu', 'intel'],
    symptom: /Illegal preprocessor directive|Bad # preprocessor line/,
    title: 'Run the preprocessor on these files',
    options: { preprocess: true },
  },
  {
    families: ['gnu', 'intel', 'flang'],
    symptom: /(undefined reference to|unresolved external symbol|Undefined symbol) \W?_*(omp_|GOMP_|kmpc_)/i,
    title: 'Build with OpenMP',
    options: { openmp: true },
  },
]

/** What gfortran says of a `D` in column 1 when it was told nothing about such lines. */
const D_LINE: Remedy = {
  families: ['gnu'],
  symptom: /Non-numeric character in statement label/,
  title: 'Read lines with a D in column 1 as comments',
  options: { dLines: 'comment' },
}

/**
 * The option for want of which the compiler gave this message, unless it is set already.
 * `sourceLine` is the text that the message is about; some messages have a remedy only in the light of it.
 */
export function remedyFor(
  { message, severity }: Pick<Diagnostic, 'message' | 'severity'>,
  options: CompileOptions,
  profile: Profile,
  sourceLine = '',
): Fix | undefined {
  const candidates = /^d[\s\d]/i.test(sourceLine) && !options.dLines ? [D_LINE, ...REMEDIES] : REMEDIES
  const remedy = candidates.find(({ families, symptom }) => families.includes(profile.family) && symptom.test(message))
  if (!remedy || severity === 'note' || isSet(remedy.options, options)) return undefined
  return { kind: 'options', title: remedy.title, options: remedy.options }
}

function isSet(wanted: CompileOptions, options: CompileOptions): boolean {
  return Object.entries(wanted).every(([name, value]) => options[name as keyof CompileOptions] === value)
}
