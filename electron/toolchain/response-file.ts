import { mkdir, writeFile } from 'node:fs/promises'
import { join, relative, resolve } from 'node:path'
import type { Profile } from '@shared/profiles/types'
import { quoteForResponseFile } from '@shared/shell-quoting'
import { fingerprint, withSlashes } from '../workspace/files/paths'

/**
 * In characters, with room for quotes. cmd.exe takes 8,191, and a Windows compiler may be, or call, a batch file.
 * Linux takes 131,072 in the one argument that a launcher such as ssh makes of a command.
 */
function longestCommand(profile: Profile): number {
  return process.platform === 'win32' || profile.system === 'windows' ? 7000 : 120_000
}

/** The same arguments, moved into an `@file` when they are too long for a command line. */
export async function shortened(
  args: readonly string[],
  profile: Profile,
  { directory, scratchDir }: { directory: string; scratchDir: string },
): Promise<readonly string[]> {
  if (args.reduce((length, arg) => length + arg.length + 3, 0) <= longestCommand(profile)) return args
  // In a response file, /link would reach only to the end of its own line.
  const end = args.includes('/link') ? args.indexOf('/link') : args.length
  const text = quoteForResponseFile(args.slice(0, end), profile.family, profile.system === 'windows')
  const folder = resolve(directory, scratchDir)
  const file = join(folder, `${fingerprint(text)}.rsp`)
  await mkdir(folder, { recursive: true })
  await writeFile(file, text)
  return [`@${withSlashes(relative(directory, file))}`, ...args.slice(end)]
}
