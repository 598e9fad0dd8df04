import { execFile } from 'node:child_process'
import { setTimeout as delay } from 'node:timers/promises'
import { readProcessTable } from './process-table'

/** Asking first lets make and compilers remove half-written files. Interactive shells heed only a hang-up. */
const ROUNDS = [['SIGTERM', 'SIGHUP', 'SIGCONT'], ['SIGKILL'], ['SIGKILL']] as const
const GRACE_MS = 600
const POLL_MS = 30

/** Ends a process and all that it started, and resolves when they are gone. */
function endTree(root: number): Promise<void> {
  return process.platform === 'win32' ? endWindowsTree(root) : endPosixTree(root)
}

/** Ends the tree when `signal` aborts. Call the result once the root has exited; it waits for the rest. */
export function endTreeOnAbort(root: number, signal: AbortSignal | undefined): () => Promise<void> {
  let ending: Promise<void> | undefined
  const end = (): void => {
    ending = endTree(root)
  }
  if (signal?.aborted) end()
  else signal?.addEventListener('abort', end, { once: true })
  return async () => {
    signal?.removeEventListener('abort', end)
    await ending
  }
}

function endWindowsTree(root: number): Promise<void> {
  // By its full path: Windows would look in the current folder first, which may be the project.
  const taskkill = `${process.env.SystemRoot ?? 'C:\\Windows'}\\System32\\taskkill.exe`
  return new Promise((resolve) => {
    execFile(taskkill, ['/pid', String(root), '/t', '/f'], { windowsHide: true }, (error) => {
      if (error) send(root, 'SIGKILL')
      resolve()
    })
  })
}

async function endPosixTree(root: number): Promise<void> {
  const family = new Set([root])
  let living = livingMembers(family)
  for (const signals of ROUNDS) {
    for (const signal of signals) for (const id of living) send(id, signal)
    for (let waited = 0; waited < GRACE_MS && living.length > 0; waited += POLL_MS) {
      await delay(POLL_MS)
      living = livingMembers(family)
    }
  }
}

/** Adds to `family` its children, and the orphans still in one of its groups or sessions. */
function livingMembers(family: Set<number>): number[] {
  const table = readProcessTable()
  for (let known = 0; known < family.size; ) {
    known = family.size
    for (const { id, parent, group, session = group } of table) {
      if (family.has(parent) || family.has(group) || family.has(session)) family.add(id)
    }
  }
  return table.map(({ id }) => id).filter((id) => family.has(id))
}

function send(id: number, signal: NodeJS.Signals): void {
  try {
    process.kill(id, signal)
  } catch {
    // Gone already, or run by another user through sudo.
  }
}
