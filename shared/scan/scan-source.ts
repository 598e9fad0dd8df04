import { DIALECTS } from '../preprocess/dialects'
import { tryRead } from '../preprocess/open-include'
import { preprocess } from '../preprocess/preprocess'
import type { RunHooks } from '../preprocess/run'
import type { PreprocessOptions } from '../preprocess/types'
import type { SourceFile, SourceReader } from '../source/types'
import { fortranSymbols } from './fortran-symbols'
import { scanFile } from './scan-file'
import { squeezeFixedForm } from './squeeze-statements'
import type { FileFacts } from './types'

interface ScanHooks extends RunHooks {
  definitionsOnly?: boolean
}

/** An INCLUDE line, whose blanks may stand anywhere. */
const MAY_INCLUDE = /['"](?<=u\s*d\s*e\s*.)/i
const MAY_DIRECT = /(?:dec|dir|ms)\$/i

/** The facts of `scanFile`, for a source whose text is not wanted. */
export function scanSource(
  path: string,
  options: PreprocessOptions,
  reader: SourceReader,
  hooks: ScanHooks = {},
): FileFacts {
  const file = tryRead(path, reader)
  if (typeof file === 'string' || !isFixedFormAsWritten(file, options))
    return scanFile(preprocess(path, options, reader, hooks), options.language, hooks.definitionsOnly)
  const statements = squeezeFixedForm(file.text, options.layout)
  return {
    path,
    ...fortranSymbols(statements, (index) => ({ file: path, line: index + 1 })),
    includes: [],
    diagnostics: [],
  }
}

/** Most of an old library is: the compiler parses the very text of the file. */
function isFixedFormAsWritten(
  { text }: SourceFile,
  { language, layout, enabled, dialect }: PreprocessOptions,
): boolean {
  if (language !== 'fortran' || layout.form !== 'fixed' || enabled || MAY_INCLUDE.test(text)) return false
  return !DIALECTS[dialect].vendorDirectives || !MAY_DIRECT.test(text)
}
