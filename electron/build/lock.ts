import { readFileSync, rmdirSync, rmSync, unlinkSync, writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { lock } from 'proper-lockfile'
import { cancellation, errorCode } from '../failure'

/** A lock that is not renewed for this long belongs to a build that died on another machine. */
const STALE_MS = 30_000
const RETRY_MS = 100

interface Waiting {
  signal: AbortSignal
  /** Called once, if another build has the folder. */
  onWait(): void
}

/** Does `work` as the only build in an output folder, after waiting for any other to end. */
export async function withBuildLock<Value>(
  folder: string,
  waiting: Waiting,
  work: () => Promise<Value>,
): Promise<Value> {
  const lockfilePath = join(folder, '.lock')
  const ownerFile = join(folder, '.lock-owner')
  const release = await acquire(lockfilePath, ownerFile, waiting)
  try {
    writeFileSync(ownerFile, `${process.pid} ${hostname()}`)
    return await work()
  } finally {
    rmSync(ownerFile, { force: true })
    await release().catch(ignoreLostLock)
  }
}

async function acquire(lockfilePath: string, ownerFile: string, waiting: Waiting): Promise<() => Promise<void>> {
  const options = {
    lockfilePath,
    realpath: false,
    stale: STALE_MS,
    update: STALE_MS / 10,
    onCompromised: ignoreLostLock,
  }
  for (let announced = false; !waiting.signal.aborted; ) {
    try {
      return await lock(lockfilePath, options)
    } catch (error) {
      if (errorCode(error) !== 'ELOCKED') throw error
    }
    if (breakIfAbandoned(lockfilePath, ownerFile)) continue
    if (!announced) waiting.onWait()
    announced = true
    await sleep(RETRY_MS)
  }
  throw cancellation()
}

/** The user may delete the output folder at any time. Results are checked by content, so nothing wrong is believed. */
function ignoreLostLock(): void {}

function breakIfAbandoned(lockfilePath: string, ownerFile: string): boolean {
  try {
    const [pid, host] = readFileSync(ownerFile, 'utf8').split(' ')
    if (host !== hostname() || isAlive(Number(pid))) return false
    // Of several waiting builds, only one can remove this file.
    unlinkSync(ownerFile)
    rmdirSync(lockfilePath)
    return true
  } catch {
    return false
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return errorCode(error) !== 'ESRCH'
  }
}
