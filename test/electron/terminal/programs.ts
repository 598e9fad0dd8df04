import { tmpdir } from 'node:os'
import { expect, vi } from 'vitest'
import { readProcessTable } from '../../../electron/terminal/process-table'
import type { Command } from '../../../electron/terminal/types'

/** A Node.js script as a command, which runs alike on every system. */
export const script = (code: string, rest: Partial<Command> = {}, ...args: string[]): Command => ({
  argv: [process.execPath, '-e', code, '--', ...args],
  directory: tmpdir(),
  ...rest,
})

export const eventually = <Value>(check: () => Value) => vi.waitFor(check, { timeout: 60_000, interval: 25 })

const STUBBORN = "for (const s of ['SIGTERM', 'SIGHUP']) process.on(s, () => {}); setInterval(() => {}, 1000);"

/** Starts a child, and both ignore polite signals. Prints `family <id> <id>.` once they do. */
export const stubbornFamily = (childOptions = {}) => `${STUBBORN}
  const child = child_process.spawn(process.execPath, ['-e', ${JSON.stringify(`${STUBBORN} console.log()`)}], ${JSON.stringify(childOptions)})
  child.stdout.once('data', () => console.log('family ' + process.pid + ' ' + child.pid + '.'))`

export const familyIn = (output: () => string) =>
  eventually(() => {
    const ids = /family (\d+) (\d+)\./.exec(output())?.slice(1).map(Number) ?? []
    expect(ids).toHaveLength(2)
    return ids
  })

export function isAlive(id: number) {
  // A signal would also reach a zombie that nobody has collected.
  if (process.platform !== 'win32') return readProcessTable().some((entry) => entry.id === id)
  try {
    return process.kill(id, 0)
  } catch {
    return false
  }
}
