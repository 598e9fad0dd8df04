import { spawnSync } from 'node:child_process'
import { shippedPath } from '../../electron/folders'
import { type Files, tempFolder } from './folders'

export const CLI = shippedPath('dist', 'main', 'cli.cjs')

/** A real folder, and the built command line to run in it. */
export function commandLineIn(files: Files) {
  const folder = tempFolder(files)
  const cli = (args: string[], options = {}) =>
    spawnSync(process.execPath, [CLI, ...args], { cwd: folder.root, encoding: 'utf8', maxBuffer: 2 ** 28, ...options })
  const json = (command: string, ...args: string[]) => {
    const { status, stdout } = cli([command, '--json', ...args])
    return { status, ...JSON.parse(stdout) }
  }
  return { ...folder, cli, json }
}
