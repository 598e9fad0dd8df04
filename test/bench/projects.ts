import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { shippedPath } from '../../electron/folders'
import { type Bench, Unavailable } from './types'

export interface ProjectOptions {
  corpus?: string
  folder?: string
}

/** A script that prints the folder of the project that it is asked for, where one is kept beside the checkout. */
const CORPUS_SCRIPT = shippedPath('..', 'shared', 'tools', 'corpus')

export function projectFinder({ corpus, folder }: ProjectOptions): Bench['project'] {
  return (name) => {
    const given = folder ?? (corpus && join(corpus, name))
    if (given) return existingFolder(given)
    if (existsSync(CORPUS_SCRIPT)) return execFileSync(CORPUS_SCRIPT, [name], { encoding: 'utf8' }).trim()
    throw new Unavailable(`it needs --corpus with a folder that holds ${name}/, or --folder with a project.`)
  }
}

function existingFolder(typed: string): string {
  // npm runs scripts from the package's root, and says in INIT_CWD where the user stood.
  const folder = resolve(process.env.INIT_CWD ?? '.', typed)
  if (existsSync(folder)) return folder
  throw new Unavailable(`there is no folder ${folder}.`)
}

/** A part of a corpus project, or the whole of a project that has no such part. */
export function partOf(project: string, part: string): string {
  return existsSync(join(project, part)) ? join(project, part) : project
}

/** A copy to build in. */
export function copyOf(bench: Bench, folder: string): string {
  const copy = join(bench.scratch(), basename(folder))
  cpSync(folder, copy, { recursive: true, filter: (path) => path === folder || !basename(path).startsWith('.') })
  return copy
}

export function writeFiles(folder: string, files: Readonly<Record<string, string>>): string {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
  return folder
}
