import type { ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { ROOT } from '../../../scripts/lib/run.js'

export const cliOf = (installation: string) => join(installation, 'dist', 'main', 'cli.cjs')
export const CLI = cliOf(ROOT)

/** Resolves once the process prints something that matches, on either stream. `input` is all that it had printed. */
export function printed(child: ChildProcess, pattern: RegExp) {
  return new Promise<RegExpExecArray>((resolve, reject) => {
    let output = ''
    const read = (bytes: Buffer) => {
      output += bytes
      const match = pattern.exec(output)
      if (match) resolve(match)
    }
    child.stdout?.on('data', read)
    child.stderr?.on('data', read)
    child.on('error', reject).on('close', () => reject(new Error(`It ended without printing ${pattern}:\n${output}`)))
  })
}

export async function servedUrl(child: ChildProcess) {
  const [url] = await printed(child, /http:\/\/127\.0\.0\.1:\d+\/\?token=\w+(?=\s)/)
  return url
}

export const isRunning = (child: ChildProcess) => child.exitCode === null && child.signalCode === null

export async function end(child: ChildProcess, signal: NodeJS.Signals = 'SIGTERM') {
  if (!isRunning(child)) return
  child.kill(signal)
  await once(child, 'exit')
}
