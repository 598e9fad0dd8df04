import { type CompileOptions, macroName } from '../project/schema'
import type { SourceForm } from '../source/types'

/** Intel's options are written here with `-`; `/` is read alike. A value may follow `:`, `=` or, on Linux, a blank. */
const INTENTS: [spelling: RegExp, options: CompileOptions][] = [
  [/^-(cpp|fpp|Qfpp|Mpreprocess)$/, { preprocess: true }],
  [/^-no(cpp|fpp)$/, { preprocess: false }],
  [/^-(ffixed-form|fixed|nofree|FI)$/, { form: 'fixed' }],
  [/^-(ffree-form|free|nofixed|FR)$/, { form: 'free' }],
  [/^-(fd-lines-as-code|d[-_]lines|Qd[-_]lines)$/, { dLines: 'code' }],
  [/^-(fd-lines-as-comments|nod[-_]lines)$/, { dLines: 'comment' }],
  [/^-(fcheck=bounds|fbounds-check|check[: ]bounds|CB)$/, { boundsChecks: true }],
  [/^-(fno-automatic|save|Qsave|noauto(matic)?)$/, { staticLocals: true }],
  [/^-(r8|4R8|real[-_]size[:= ]64|autodouble|Qautodouble)$/, { realSize: 8 }],
  [/^-(r4|4R4|real[-_]size[:= ]32)$/, { realSize: 4 }],
  [/^-(fopenmp|qopenmp|Qopenmp|openmp|fiopenmp)$/, { openmp: true }],
  [/^-(std=legacy|fallow-argument-mismatch)$/, { legacy: true }],
]

/** Alone, the first also makes DOUBLE PRECISION 16 bytes, which `realSize` cannot say. */
const GNU_REAL_8 = ['-fdefault-real-8', '-fdefault-double-8']

/**
 * Takes out of raw flags all that CompileOptions can say. A line length is taken only if it is that of `form`:
 * the flag for the other form stays in `rest`, where it does no harm.
 */
export function readFlags(
  flags: readonly string[],
  form: SourceForm = 'fixed',
): { options: CompileOptions; rest: string[] } {
  const options: CompileOptions = {}
  const rest: string[] = []
  const hasReal8 = GNU_REAL_8.every((flag) => flags.includes(flag))
  for (let index = 0; index < flags.length; index++) {
    const flag = flags[index] ?? ''
    const spelling = flag.replace(/^\//, '-')
    const pair = readPair(spelling, flags[index + 1], form)
    const read = pair ?? (hasReal8 && GNU_REAL_8.includes(flag) ? { realSize: 8 } : readFlag(spelling, form))
    if (read) add(options, read)
    else rest.push(flag)
    if (pair) index++
  }
  return { options, rest }
}

function readPair(flag: string, value: string | undefined, form: SourceForm): CompileOptions | undefined {
  if (value === undefined) return undefined
  return /^-[DUI]$/.test(flag) ? readValue(flag.charAt(1), value) : readIntent(`${flag} ${value}`, form)
}

function readFlag(flag: string, form: SourceForm): CompileOptions | undefined {
  const [prefix] = /^-(define|undefine|include):/i.exec(flag) ?? /^-[DUI]/.exec(flag) ?? []
  const intent = readIntent(flag, form)
  return intent || !prefix ? intent : readValue(prefix.charAt(1).toUpperCase(), flag.slice(prefix.length))
}

function readIntent(flag: string, form: SourceForm): CompileOptions | undefined {
  const lineLength = readLineLength(flag, form)
  return lineLength === undefined ? INTENTS.find(([spelling]) => spelling.test(flag))?.[1] : { lineLength }
}

function readValue(letter: string, text: string): CompileOptions | undefined {
  if (letter === 'I') return text === '' || text === '-' ? undefined : { includeDirs: text.split(';').filter(Boolean) }
  const [, name = '', value] = /^([^=]*)(?:=(.*))?$/.exec(text) ?? []
  return macroName.safeParse(name).success ? { defines: { [name]: letter === 'D' && (value ?? true) } } : undefined
}

function readLineLength(flag: string, form: SourceForm): number | undefined {
  const [, ofForm, length] = /^-f(fixed|free)-line-length[-=](none|\d+)$/.exec(flag) ?? []
  if (ofForm === form) return length === 'none' ? 0 : Number(length)
  const intel = /^-(?:extend[-_]source(?:[:= ](72|80|132))?|(?:4L)?(72|80|132))$/.exec(flag)
  return intel && form === 'fixed' ? Number(intel[1] ?? intel[2] ?? 132) : undefined
}

function add(options: CompileOptions, { defines, includeDirs, ...intents }: CompileOptions): void {
  Object.assign(options, intents)
  if (defines) options.defines = { ...options.defines, ...defines }
  if (includeDirs) options.includeDirs = [...(options.includeDirs ?? []), ...includeDirs]
}
