import { basename, isAbsolute } from 'pathe'
import type { Profile } from '../../../profiles/types'
import { remark } from '../../remark'
import type { Move } from './types'

// /opt/x    -L/opt/x    -Wl,-rpath,/opt/x    --sysroot=C:\x    ../x
const PATH_IN_WORD = /^(-[A-Za-z]|.*[=,@]|\/\w+:)?((?:[A-Za-z]:[/\\]|\/|\.\.\/).*)$/
const TAKES_PATH = /^-(?:[ILT]|include|imacros|isystem|iquote|idirafter|isysroot|Xlinker|rpath|Wl,-rpath)$/

/** Options with their paths moved. One that names a place on this machine alone is left out, with a warning. */
export function portableFlags(flags: readonly string[], { family, system }: Profile, move: Move): string[] {
  const startsWithSlash = family === 'intel' && system === 'windows'
  const kept: string[] = []
  for (const flag of flags) {
    const moved = startsWithSlash && /^\/[^:]*(:[^:/\\]*)?$/.test(flag) ? flag : movedWord(flag, move)
    if (moved !== undefined) kept.push(moved)
    else leaveOut([...(TAKES_PATH.test(kept.at(-1) ?? '') ? kept.splice(-1) : []), flag].join(' '), move)
  }
  return kept
}

/** A tool that does not travel with the archive is looked for by its name. */
export function portableTool(command: string, move: Move): string {
  if (!/[/\\]/.test(command)) return command
  const placed = move.placeOfFile(command)
  return placed === undefined ? basename(command) : `./${placed}`
}

export function portableCommand([tool = '', ...args]: readonly string[], move: Move): string[] {
  return [portableTool(tool, move), ...args.map((arg) => movedWord(arg, move) ?? arg)]
}

/** A library outside the project is not archived, and is then looked for by its name. */
export function portableLibrary(library: string, move: Move): string {
  const placed = move.placeOfFile(library)
  if (placed !== undefined) return isAbsolute(library) ? placed : library
  if (!/[/\\]/.test(library)) return library
  leaveOut(library, move)
  return basename(library).replace(/^lib(.+)\.(a|so|dylib)$/, '$1')
}

export function portableLibraryDir(folder: string, move: Move): string[] {
  const placed = move.place(folder)
  if (placed === undefined) leaveOut(folder, move)
  return placed !== undefined && move.filledFolders.has(placed) ? [placed] : []
}

function movedWord(word: string, { place }: Move): string | undefined {
  const [, option = '', path] = PATH_IN_WORD.exec(word) ?? []
  if (path === undefined) return word
  const placed = place(path)
  return placed === undefined ? undefined : option + placed
}

function leaveOut(what: string, { warnings }: Move): void {
  const message = `The archive leaves out "${what}", which is particular to this machine. Whoever rebuilds may have to supply it.`
  warnings.push(remark('warning', message))
}
