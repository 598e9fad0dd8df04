import { mkdirSync, readdirSync, rmSync } from 'node:fs'
import { mkdir, rm, writeFile } from 'node:fs/promises'
import { dirname, isAbsolute, resolve } from 'node:path'
import { stagedBytes } from '@shared/build/staged-bytes'
import type { BuildPlan, Staging, Step } from '@shared/build/types'
import { readBytes } from '../workspace/files/read-bytes'
import { outputsOf } from './freshness'

/** Makes the plan's folders, and clears them of what it no longer builds: a removed module must not be found. */
export function prepareFolders(root: string, { directories, steps }: BuildPlan): void {
  const planned = new Set(steps.flatMap(outputsOf))
  for (const directory of directories) {
    mkdirSync(resolve(root, directory), { recursive: true })
    const strays = readdirSync(resolve(root, directory)).filter((name) => !planned.has(`${directory}/${name}`))
    for (const name of strays) rmSync(resolve(root, directory, name), { recursive: true, force: true })
  }
}

/** An archiver would keep old members, and a compiler that fails would leave old modules. */
export function removeOutputs(root: string, step: Step): void {
  for (const path of outputsOf(step)) rmSync(resolve(root, path), { force: true })
}

export async function writeStaging(root: string, { folder, includeDirs, files }: Staging): Promise<void> {
  await rm(resolve(root, folder), { recursive: true, force: true })
  for (const directory of includeDirs) await mkdir(resolve(root, directory), { recursive: true })
  for (const staged of files) {
    const { path } = staged
    // Not resolved, since the compiler can follow `a/../b` only if `a` exists.
    const file = isAbsolute(path) ? path : `${root}/${path}`
    await mkdir(dirname(file), { recursive: true })
    await writeFile(
      file,
      stagedBytes(staged, (original) => readBytes(resolve(root, original), original)?.bytes),
    )
  }
}
