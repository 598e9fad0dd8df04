import type { FileSettings } from '../../project/types'
import { microsoftMacros } from '../predefined/intel'
import { isDebug, isLibraryFile, macroArgs, operand, searchDirs, when } from './arguments'
import type { CompilePaths, Compiler, Frontend, LinkJob } from './compiler'
import { type CLanguage, cFrontends } from './gcc'
import { intelLinux, intelWidth } from './intel'
import { ownFlags } from './language-flags'

/** These tools take `/` in a path, but not as its first character. */
function windowsPath(path: string): string {
  return path.startsWith('/') ? path.replaceAll('/', '\\') : operand(path)
}

function withSlash(flag: string): string {
  return flag.replace(/^-/, '/')
}

function userArgs(settings: FileSettings, paths?: CompilePaths): string[] {
  return [
    ...macroArgs(settings, '/'),
    ...searchDirs(settings, paths).map((dir) => `/I${windowsPath(dir)}`),
    ...ownFlags(settings).map(withSlash),
  ]
}

function commonArgs({ options }: FileSettings): string[] {
  // /Z7 keeps debug information in each object, so parallel compiles do not fight over one .pdb file.
  return ['/nologo', ...(isDebug(options) ? ['/Z7', '/Od'] : ['/O2'])]
}

function fortranArgs(settings: FileSettings, paths?: CompilePaths): string[] {
  const { form, lineLength, dLines } = settings.layout
  const { options } = settings
  const width = intelWidth(lineLength)
  return [
    ...commonArgs(settings),
    settings.preprocess ? '/fpp' : '/nofpp',
    `/${form}`,
    ...when(form === 'fixed' && width !== 72, `/extend-source:${width}`),
    ...when(form === 'fixed' && dLines === 'code', '/d-lines'),
    ...when(isDebug(options), '/traceback'),
    ...when(options.boundsChecks, '/check:bounds'),
    ...when(options.staticLocals, '/Qsave'),
    ...when(options.realSize === 8, '/real-size:64'),
    ...when(options.openmp, '/Qopenmp'),
    ...userArgs(settings, paths),
  ]
}

const fortran: Frontend = {
  ...intelLinux.frontends.fortran,
  compileArgs: (settings, paths) => [
    ...fortranArgs(settings, paths),
    `/module:${windowsPath(paths.moduleDir)}`,
    ...['/c', '/Tf', windowsPath(paths.source), `/object:${windowsPath(paths.object)}`],
  ],
  preprocessArgs: (settings, source) => [
    ...fortranArgs({ ...settings, preprocess: true }),
    ...['/E', '/Tf', windowsPath(source)],
  ],
}

/** Microsoft's cl, and icx, which takes the same options. */
function cFrontend(language: CLanguage): Frontend {
  const args = (settings: FileSettings, paths?: CompilePaths): string[] => [
    ...commonArgs(settings),
    ...(language === 'c++' ? ['/TP', '/EHsc'] : ['/TC']),
    ...when(settings.options.openmp, '/openmp'),
    ...userArgs(settings, paths),
  ]
  return {
    dialect: 'iso-c',
    compileArgs: (settings, paths) => [
      ...args(settings, paths),
      ...['/c', windowsPath(paths.source), `/Fo${windowsPath(paths.object)}`],
    ],
    preprocessArgs: (settings, source) => [...args(settings), '/E', windowsPath(source)],
    builtInMacros: () => microsoftMacros(language),
    optionMacros: (options) => ({ ...(options.openmp && { _OPENMP: '200203' }) }),
  }
}

function linkArgs(job: LinkJob): string[] {
  const flags = job.flags.map(withSlash)
  const linkerStart = flags.includes('/link') ? flags.indexOf('/link') : flags.length
  const forLinker = [...job.libraryDirs.map((dir) => `/LIBPATH:${windowsPath(dir)}`), ...flags.slice(linkerStart + 1)]
  const libraries = job.libraries.map((name) => name.replace(/^-l/, ''))
  return [
    '/nologo',
    ...when(job.debug, '/Z7'),
    ...when(job.openmp && job.languages.has('fortran'), '/Qopenmp'),
    `/Fe${windowsPath(job.output)}`,
    ...job.inputs.map(windowsPath),
    ...libraries.map((name) => (isLibraryFile(name) ? windowsPath(name) : `${name}.lib`)),
    ...flags.slice(0, linkerStart),
    // An incremental link, the default with debug information, takes the line numbers out of tracebacks.
    ...['/link', '/INCREMENTAL:NO', ...forLinker],
  ]
}

export const intelWindows: Compiler = {
  ...intelLinux,
  frontends: { fortran, ...cFrontends(cFrontend) },
  suffixes: { object: '.obj', program: '.exe', library: '.lib' },
  linkArgs,
  archiveArgs: (objects, output) => ['/nologo', `/OUT:${windowsPath(output)}`, ...objects.map(windowsPath)],
  // It prints its banner when it has nothing to do.
  versionArgs: [],
}
