import { preprocess } from '@shared/preprocess/preprocess'
import type { DialectName, Preprocessed, PreprocessOptions } from '@shared/preprocess/types'
import { memoryReader } from '../../support/memory-files'

export interface Setup extends Partial<PreprocessOptions> {
  /** The main file's name, which gives its language and form. */
  main?: string
  files?: Record<string, string>
  defines?: Record<string, string | null>
}

export const DIALECT_NAMES: DialectName[] = ['gfortran', 'intel', 'flang', 'iso-c', 'fpt']

const LANGUAGES = { c: 'c', cpp: 'c++', S: 'assembly' } as const

/** The arguments of `preprocess` and its kin for a main file that holds `source`. */
export function inputs(source: string, { main: name, files, defines = {}, ...rest }: Setup = {}) {
  const main = name ?? (rest.dialect === 'iso-c' ? 'm.c' : 'm.F90')
  const extension = main.slice(main.lastIndexOf('.') + 1)
  const options: PreprocessOptions = {
    language: LANGUAGES[extension as keyof typeof LANGUAGES] ?? 'fortran',
    layout: /^f$/i.test(extension) ? { form: 'fixed', lineLength: 72 } : { form: 'free', lineLength: 132 },
    dialect: 'gfortran',
    enabled: true,
    macros: Object.entries(defines).map(([name, value]) => ({ name, value, origin: { kind: 'target' } })),
    includeDirs: [],
    systemIncludeDirs: [],
    functionMacro: false,
    windowsPaths: false,
    ...rest,
  }
  return [main, options, memoryReader({ ...files, [main]: source })] as const
}

export const read = (source: string, setup?: Setup) => preprocess(...inputs(source, setup))

export const visibleLines = ({ lines }: Preprocessed) => lines.map(({ text }) => text.trimEnd()).filter(Boolean)

export const problems = ({ diagnostics }: Preprocessed) =>
  diagnostics.map(({ file, line, severity, message }) => `${file}:${line} ${severity}: ${message}`)

/** Tables write a line break as `¦`. */
export const unfold = (lines: string) => `${lines.replaceAll('¦', '\n')}\n`
