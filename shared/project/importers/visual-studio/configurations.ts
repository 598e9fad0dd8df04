import type { Language } from '../../../source/types'
import type { CompileOptions } from '../../schema'
import type { BuildText } from '../build-text'
import { stemOf } from '../languages'
import type { Unit } from '../types'

/** `pump`, or `pump-Debug-x64` when the project has other configurations. */
export function configurationName(file: BuildText, configuration: string, count: number): string {
  const words = configuration.match(/[\p{L}\d]+/gu) ?? []
  return [stemOf(file.path), ...(count > 1 ? words : [])].join('-')
}

/** On Windows no extension but `.fpp` turns the preprocessor on, so a build without `/fpp` has none. */
export function windowsUnit(file: BuildText, path: string, language: Language, options: CompileOptions): Unit {
  const preprocess = language === 'fortran' ? options.preprocess || /\.fpp$/i.test(path) : undefined
  return { path, language, options: { ...file.withFolders(options), preprocess } }
}

/** Visual Studio adds these to every project; the linker finds those that are needed without being told. */
const SYSTEM_LIBRARY =
  /^(kernel32|user32|gdi32|winspool|comdlg32|advapi32|shell32|ole32|oleaut32|uuid|odbc(cp)?32)\.lib$/i

export function windowsLibraries(file: BuildText, written: readonly string[]): string[] {
  const libraries = written.filter((name) => /\.(lib|obj)$/i.test(name) && !SYSTEM_LIBRARY.test(name))
  return libraries.map((name) => file.find(name) ?? (/[\\/]/.test(name) ? file.resolve(name) : name))
}
