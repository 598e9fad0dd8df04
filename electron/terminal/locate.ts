import { statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { Refusal } from '@shared/refusal'
import which from 'which'
import type { Command } from './types'

/** Checks that what a command names is there, and gives the path of its program. */
export function locateProgram({ argv: [name = ''], directory, environment = process.env, input }: Command): string {
  if (!statSync(directory, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Refusal('not-found', `Cannot run ${name} in ${directory}: there is no such folder.`)
  }
  if (input !== undefined && !statSync(input, { throwIfNoEntry: false })) {
    throw new Refusal('not-found', `Cannot give ${input} to ${name} as its input: there is no such file.`)
  }
  const path = Object.entries(environment).find(([key]) => key === 'PATH' || key === 'Path')?.[1]
  const found = which.sync(name === basename(name) ? name : resolve(directory, name), { path, nothrow: true })
  if (found === null) throw cannotStart(name, 'it is not installed, not on PATH or not executable')
  return resolve(found)
}

export function cannotStart(name: string, reason: string): Refusal {
  return new Refusal('missing-tool', `Cannot start ${name}: ${reason}.`)
}
