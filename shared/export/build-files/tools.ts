import { basename } from 'pathe'
import type { Step } from '../../build/types'
import { MINGW_PREFIX } from '../../profiles/built-in'
import type { Profile, Toolchain } from '../../profiles/types'

const COMPILER_VARIABLES = [
  ['fortran', 'FC'],
  ['c', 'CC'],
  ['c++', 'CXX'],
] as const

/** The variable that holds a step's command, by the name that Make users know. */
export function toolVariable({ kind, argv }: Step, { compilers }: Profile): string {
  if (kind === 'archive') return 'AR'
  if (kind === 'hex') return 'OBJCOPY'
  return COMPILER_VARIABLES.find(([language]) => compilers[language] === argv[0])?.[1] ?? 'AS'
}

/** What a command is likely to be called where the build runs: `flang` may be `flang-new-19`. */
export function toolName(command: string, toolchain: Toolchain | undefined, onWindows: boolean): string {
  if (onWindows) return command.startsWith(MINGW_PREFIX) ? command.slice(MINGW_PREFIX.length) : command
  const found = new Map(toolchain?.tools).get(command)
  return found !== undefined && basename(command) === command ? basename(found).replace(/\.exe$/i, '') : command
}
