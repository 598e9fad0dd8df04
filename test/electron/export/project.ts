import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { findArchives } from '@shared/export/embed/archive/pieces'
import { expect } from 'vitest'
import { confirmedBeforehand } from '../../../electron/export/deliver'
import { runExport } from '../../../electron/export/run-export'
import { capturingConsole } from '../../../electron/terminal/stream-console'
import { openWorkspace } from '../../../electron/workspace/open'
import { type Files, tempFolder } from '../../support/folders'

/** Exports the project in a folder as the command line would. */
export async function exportFrom(root: string, given = {}) {
  const { options = { kind: 'embed' }, selection = {}, destination = 'dist', replace, ...control } = given
  const workspace = await openWorkspace(root, { trusted: true })
  const usual = { console: capturingConsole(), signal: new AbortController().signal }
  const confirm = confirmedBeforehand(replace)
  return runExport(workspace, { options, selection, destination }, { ...usual, confirm, ...control })
}

/** Exports a self-embedding build that must succeed. */
export async function embedFrom(root: string, given = {}) {
  const result = await exportFrom(root, given)
  expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
  const program = join(root, result.artifacts[0])
  return { ...result, program, archive: () => Buffer.from(findArchives(readFileSync(program), program)[0]) }
}

export async function embedded(files: Files, given = {}) {
  const folder = tempFolder(files)
  return { ...folder, ...(await embedFrom(folder.root, given)) }
}

export function run(command: string, { args = [], source, env: more, ...options } = {}) {
  const env = { ...process.env, ...more, FORTLENS_SOURCE: source }
  return spawnSync(command, args, { encoding: 'utf8', timeout: 150_000, env, ...options })
}

export function filesIn(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  return names.filter((name) => statSync(join(folder, name)).isFile()).sort()
}
