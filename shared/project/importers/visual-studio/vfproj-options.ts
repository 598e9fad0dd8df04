import { readFlags } from '../../../profiles/read-flags'
import type { CompileOptions } from '../../schema'
import type { BuildText } from '../build-text'
import { windowsWords } from '../windows-words'

/** Settings of the Fortran compiler's property pages, as the options that Visual Studio passes for them. */
const FLAGS = new Map(
  Object.entries({
    'Preprocess=preprocessYes': '/fpp',
    'Preprocess=preprocessNo': '/nofpp',
    'SourceFileFormat=fileFormatFree': '/free',
    'SourceFileFormat=fileFormatFixed': '/fixed',
    'FixedFormLineLength=fixedLength72': '/extend-source:72',
    'FixedFormLineLength=fixedLength80': '/extend-source:80',
    'FixedFormLineLength=fixedLength132': '/extend-source:132',
    'DLines=true': '/d-lines',
    'BoundsCheck=true': '/check:bounds',
    'RuntimeChecks=rtChecksAll': '/check:bounds',
    'LocalVariableStorage=localStorageSave': '/Qsave',
    'LocalVariableStorage=localStorageAutomatic': '/Qauto',
    'LocalSavedScalarsZero=true': '/Qzero',
    'RealKIND=realKIND4': '/real-size:32',
    'RealKIND=realKIND8': '/real-size:64',
    'IntegerKIND=integerKIND2': '/integer-size:16',
    'IntegerKIND=integerKIND8': '/integer-size:64',
    'OpenMP=OpenMPParallelCode': '/Qopenmp',
    'CallingConvention=callConventionCVF': '/iface:cvf',
    'FloatingPointExceptionHandling=fpe0': '/fpe:0',
    'ByteRECL=true': '/assume:byterecl',
  }),
)

/** They change messages, speed or where files go, and not what a program computes. */
const IMMATERIAL =
  /^(Name|SuppressStartupBanner|Debug.*|Optimiz.*|Warn.*|Diagnostics|Traceback|StackFrameCheck|RuntimeLibrary|ModulePath|ObjectFile|PdbFile|Favor.*|Inline.*|MultiProcessorCompilation)$/

/** A `;`, or a comma before a name that is in no brackets or quotes. */
const DEFINE = /(?:"[^"]*"|\([^()]*\)|,(?!\s*[A-Za-z_])|[^;,])+/g

/** The options of one `VFFortranCompilerTool` element. Its values have their `$(…)` macros expanded already. */
export function compilerOptions(file: BuildText, tool: ReadonlyMap<string, string>): CompileOptions {
  const flags = [...tool].flatMap(([name, value]) => {
    if (name === 'PreprocessorDefinitions') return (value.match(DEFINE) ?? []).flatMap(prefixed('/D'))
    if (name === 'UndefinePreprocessorDefinitions') return value.split(/[;,]/).flatMap(prefixed('/U'))
    if (name === 'AdditionalIncludeDirectories') return folderList(value).flatMap(prefixed('/I'))
    if (name === 'AdditionalOptions') return windowsWords(value)
    const flag = FLAGS.get(`${name}=${value}`)
    const matters = !flag && !IMMATERIAL.test(name) && value !== 'false'
    if (matters)
      file.warn(`${name}="${value}" was not carried over. If it matters, add its option to "flags".`, `${name}=`)
    return flag ?? []
  })
  const { options, rest } = readFlags(flags)
  return { ...options, flags: rest }
}

export function folderList(value: string): string[] {
  return value.split(/[;,]/).flatMap((folder) => folder.replaceAll('"', '').trim() || [])
}

function prefixed(option: string): (value: string) => string[] {
  return (value) => (value.trim() ? [option + value.trim()] : [])
}
