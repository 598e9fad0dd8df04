import { execFile } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { shippedPath } from '../folders'

/** Long enough for 120 MB on a slow line; a network that swallows the request must not hang the start for ever. */
const DOWNLOAD_MS = 10 * 60_000
/** A download that fails at once should cost the user one line, not two. */
const ANNOUNCE_AFTER_MS = 3000

export type Runtime = { executable: string } | { problem: string }

/** Finds Electron's binary, which its package downloads at the first start. */
export async function findRuntime(): Promise<Runtime> {
  const home = packageFolder()
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH
  if (override) {
    const executable = join(override, recordedName(home) ?? 'electron')
    return existsSync(executable) ? { executable } : { problem: `There is no Electron in ${override}` }
  }
  if (home === undefined) return { problem: 'Electron is not installed' }
  const executable = downloaded(home) ?? (await download(home))
  return executable ? { executable } : { problem: "Electron's binary could not be downloaded" }
}

function packageFolder(): string | undefined {
  try {
    return dirname(createRequire(shippedPath('package.json')).resolve('electron/package.json'))
  } catch {
    return undefined
  }
}

function recordedName(home: string | undefined): string | undefined {
  const record = home && join(home, 'path.txt')
  return record && existsSync(record) ? readFileSync(record, 'utf8') : undefined
}

function downloaded(home: string): string | undefined {
  const name = recordedName(home)
  const executable = name && join(home, 'dist', name)
  return executable && existsSync(executable) ? executable : undefined
}

async function download(home: string): Promise<string | undefined> {
  const announcement = setTimeout(() => console.error('Downloading Electron, once…'), ANNOUNCE_AFTER_MS)
  await new Promise((resolve) =>
    execFile(process.execPath, [join(home, 'install.js')], { timeout: DOWNLOAD_MS }, resolve),
  )
  clearTimeout(announcement)
  return downloaded(home)
}
