import { dirname } from 'node:path'
import { builtInOf } from '@shared/profiles/built-in'
import { builtInProfile } from '@shared/profiles/resolve'
import type { Profile, Toolchain } from '@shared/profiles/types'
import type { Language } from '@shared/source/types'
import { adviceFor } from './advice'
import type { Answer } from './cache'
import { findSetupScript } from './environment'
import { locate, pathFolders } from './locate'
import { usualPlaces } from './places'
import { type ProbeOptions, probe } from './probe'

interface FindOptions {
  trusted: boolean
  /** The user's own choice of the main compiler, from their settings. */
  compilerPath?: string
  /** Ask the compiler again, whatever the cache holds. */
  refresh?: boolean
  /** The project's folder: relative commands count from it, and until it is trusted it is never searched. */
  root?: string
}

export function mainLanguage({ compilers }: Profile): Language {
  return compilers.fortran ? 'fortran' : 'c'
}

/** What this machine has for a profile. What goes wrong becomes advice; it never rejects. */
export async function findToolchain(profile: Profile, options: FindOptions): Promise<Toolchain> {
  if (profile.namesCommands && !options.trusted) {
    const { reported } = await findCompilers({ ...builtInProfile(profile.base), mcu: profile.mcu }, options)
    return missing(`The profile "${profile.name}" names its own commands. Trust this folder to use them.`, reported)
  }
  const toolchain = await findCompilers(profile, options)
  const [launcher] = profile.launcher
  if (launcher === undefined) return toolchain
  // The compiler is wherever the launcher leads. Asking it there could mean waiting in a queue.
  if (!locate(launcher, pathFolders(), options.root)) return missing(adviceFor(launcher), toolchain.reported)
  return { ...toolchain, installed: true, advice: undefined }
}

async function findCompilers(
  profile: Profile,
  { trusted, compilerPath, refresh, root }: FindOptions,
): Promise<Toolchain> {
  const command = profile.compilers[mainLanguage(profile)]
  if (!command) return missing(`The profile "${profile.name}" only shows source, and needs no compiler.`)
  const avoided = trusted ? undefined : root
  const folders = [...pathFolders(process.env, avoided), ...usualPlaces(profile.family)]
  const path = locate(compilerPath ?? command, folders, trusted ? root : undefined)
  const tools = locateTools(profile, path ? [dirname(path), ...folders] : folders, root)
  if (path) tools.set(command, path)
  else tools.delete(command)

  const setupScript = path && profile.family === 'intel' ? findSetupScript(path) : undefined
  const answers = await probeAll(profile, tools, { setupScript, avoided, refresh })
  const { version, facts } = answers.get(mainLanguage(profile)) ?? {}
  if (isForAnotherSystem(profile, facts?.macros)) return missing(elsewhereAdvice(profile, command))
  const reported = Object.fromEntries(
    [...answers].flatMap(([language, { facts }]) => (facts ? [[language, facts]] : [])),
  )
  const found = { tools: [...tools], reported }
  if (path) return { installed: true, path, version, setupScript, ...found }
  const advice = runsElsewhere(profile) ? elsewhereAdvice(profile, command) : adviceFor(compilerPath ?? command)
  return { installed: false, advice, ...found }
}

function locateTools(profile: Profile, folders: readonly string[], root?: string): Map<string, string> {
  const { archiver, objcopy } = builtInOf(profile)
  const tools = new Map<string, string>()
  for (const command of new Set([...Object.values(profile.compilers), archiver, objcopy])) {
    const path = command && locate(command, folders, root)
    if (path) tools.set(command, path)
  }
  return tools
}

/** A compiler that cannot be asked has an empty answer, which leaves the built-in table in force. */
async function probeAll(
  profile: Profile,
  tools: ReadonlyMap<string, string>,
  options: ProbeOptions,
): Promise<Map<Language, Answer>> {
  const compilers = Object.entries(profile.compilers) as [Language, string][]
  const answers = compilers.map(async ([language, command]): Promise<[Language, Answer]> => {
    const path = tools.get(command)
    return [language, path ? await probe(path, profile, language, options).catch(() => ({})) : {}]
  })
  return new Map(await Promise.all(answers))
}

/** Intel's compilers have one name on both systems, and different options. */
function isForAnotherSystem({ family, system }: Profile, macros: Record<string, string> = {}): boolean {
  return family === 'intel' && (system === 'windows' ? '__linux__' in macros : process.platform === 'win32')
}

function runsElsewhere({ family, system }: Profile): boolean {
  return family === 'intel' && (system === 'windows') !== (process.platform === 'win32')
}

function elsewhereAdvice({ system }: Profile, command: string): string {
  const there = system === 'windows' ? 'Windows' : 'Linux'
  const remedy = `Build on ${there}, or give the profile a launcher that leads there.`
  return `${command} for ${there} was not found, and does not run on this system. ${remedy} Viewing and dry runs need no compiler.`
}

function missing(advice: string, reported: Toolchain['reported'] = {}): Toolchain {
  return { installed: false, advice, reported }
}
