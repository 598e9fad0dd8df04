import type { FileSettings } from '../../project/types'
import { intelMacros } from '../predefined/intel'
import { readDriverCommands } from '../predefined/reports'
import { includeArgs, isDebug, macroArgs, operand, unixArchiveArgs, unixLinkArgs, when } from './arguments'
import type { CompilePaths, Compiler, Frontend } from './compiler'
import { cFrontends, gccFrontend } from './gcc'
import { ownFlags } from './language-flags'

/** Intel knows three widths of fixed form; any other gets the next wider one. */
export function intelWidth(lineLength: number): number {
  return [72, 80].find((width) => lineLength !== 0 && lineLength <= width) ?? 132
}

function args(settings: FileSettings, paths?: CompilePaths): string[] {
  const { form, lineLength, dLines } = settings.layout
  const { options } = settings
  const width = intelWidth(lineLength)
  return [
    settings.preprocess ? '-fpp' : '-nofpp',
    `-${form}`,
    ...when(form === 'fixed' && width !== 72, '-extend-source', `${width}`),
    ...when(form === 'fixed' && dLines === 'code', '-d-lines'),
    ...(isDebug(options) ? ['-g', '-O0', '-traceback'] : ['-O2']),
    ...when(options.boundsChecks, '-check', 'bounds'),
    ...when(options.staticLocals, '-save'),
    ...when(options.realSize === 8, '-real-size', '64'),
    ...when(options.openmp, '-qopenmp'),
    ...macroArgs(settings),
    ...includeArgs(settings, paths),
    ...ownFlags(settings),
  ]
}

const fortran: Frontend = {
  dialect: 'intel',
  compileArgs: (settings, paths) => [
    ...args(settings, paths),
    ...['-module', operand(paths.moduleDir), '-c', '-Tf', operand(paths.source), '-o', operand(paths.object)],
  ],
  preprocessArgs: (settings, source) => [...args({ ...settings, preprocess: true }), '-E', '-Tf', operand(source)],
  builtInMacros: intelMacros,
  optionMacros: (options) => ({ ...(options.openmp && { _OPENMP: '202011' }) }),
  probe: { args: () => ['-###', '-fpp', '-c'], read: readDriverCommands },
}

export const intelLinux: Compiler = {
  frontends: { fortran, ...cFrontends(gccFrontend) },
  preprocessedNames: /\.(F(OR|TN|PP|\d\d)?|fpp)$/,
  freeLineLength: 0,
  suffixes: { object: '.o', program: '', library: '.a' },
  moduleFiles: (name) => [`${name}.mod`],
  submoduleFile: (ancestor, name) => `${ancestor}@${name}.smod`,
  linkArgs: (job) => [
    ...when(job.openmp, job.languages.has('fortran') ? '-qopenmp' : '-fopenmp'),
    ...unixLinkArgs(job),
  ],
  archiveArgs: unixArchiveArgs,
  versionArgs: ['--version'],
}
