import { spawn } from 'node:child_process'
import type { Socket } from 'node:net'

/** Keeps the last list of process ids that it was sent. Its input ends when Fortlens does, even by `kill -9`. */
const WATCHER = `
while read -r line; do ids=$line; done
[ -n "$ids" ] || exit 0
for id in $ids; do kill -s HUP -- "-$id" "$id"; done
sleep 1
for id in $ids; do kill -s KILL -- "-$id" "$id"; done
`

const tied = new Set<number>()
let watcher: Socket | undefined

/**
 * Sees to it that a process and its group end when Fortlens does. Returns what unties it again.
 * On Windows there is nothing to do: Node's job object and ConPTY end them.
 */
export function tieToThisProcess(id: number): () => void {
  if (process.platform === 'win32') return () => {}
  tied.add(id)
  report()
  return () => {
    tied.delete(id)
    report()
  }
}

function report(): void {
  watcher ??= startWatcher()
  watcher.write(`${[...tied].join(' ')}\n`)
}

function startWatcher(): Socket {
  const child = spawn('/bin/sh', ['-c', WATCHER], {
    cwd: '/',
    env: { PATH: '/usr/bin:/bin' },
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  })
  const input = child.stdin as Socket
  const startAnotherNextTime = (): void => {
    watcher = undefined
  }
  child.on('error', startAnotherNextTime).unref()
  return input.on('error', startAnotherNextTime).unref()
}
