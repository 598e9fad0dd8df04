import { createHash } from 'node:crypto'
import { createReadStream, readFileSync, type Stats, statSync } from 'node:fs'
import { isAbsolute } from 'node:path'

/** What a file's status was, and the hash of the content that it had then; null if the status cannot vouch for it. */
export type Stamp = [path: string, status: string, hash: string | null]

export const ABSENT = ''

/** A small file is read at once, which costs far less than handing it to another thread. */
const STREAM_ABOVE_BYTES = 2 ** 18
/** A second write within one tick of the disk's clock leaves the status as it was. Some disks count whole seconds. */
const FINE_TICK_MS = 50
const COARSE_TICK_MS = 2000

interface Look {
  status: string
  hash: string | Promise<string>
}

export function hashOfText(text: string): string {
  return createHash('sha1').update(text).digest('base64')
}

/** Hashes files, reading only those whose status has changed since an earlier build. Each is looked at once. */
export class Stamps {
  changed = false
  private readonly stored: Map<string, Stamp>
  private readonly looks = new Map<string, Look>()

  constructor(
    private readonly root: string,
    stored: readonly Stamp[],
  ) {
    this.stored = new Map(stored.map((stamp) => [stamp[0], stamp]))
  }

  async hashes(paths: readonly string[]): Promise<string[]> {
    const hashes: string[] = []
    // One at a time: a link step has thousands of inputs, and a process may open only so many files.
    for (const path of paths) {
      const { hash } = this.looks.get(path) ?? this.look(path)
      hashes.push(typeof hash === 'string' ? hash : await hash)
    }
    return hashes
  }

  /** For files that a step is about to write. */
  forget(paths: readonly string[]): void {
    for (const path of paths) this.looks.delete(path)
  }

  /** Whether any of these was written after this build hashed it, even with the same content. */
  wereTouched(paths: readonly string[]): boolean {
    return paths.some((path) => this.looks.get(path)?.status !== statusOf(this.stat(path)))
  }

  keepOnly(paths: ReadonlySet<string>): void {
    for (const path of this.stored.keys()) if (!paths.has(path)) this.changed = this.stored.delete(path)
  }

  list(): Stamp[] {
    return [...this.stored.values()]
  }

  private look(path: string): Look {
    const stats = this.stat(path)
    const status = statusOf(stats)
    const [, storedStatus, storedHash] = this.stored.get(path) ?? []
    const known = status === storedStatus ? storedHash : undefined
    const look = { status, hash: stats ? (known ?? this.read(path, stats)) : ABSENT }
    this.looks.set(path, look)
    return look
  }

  private async read(path: string, stats: Stats): Promise<string> {
    const tick = stats.mtimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS
    const settled = Math.abs(Date.now() - Math.max(stats.mtimeMs, stats.ctimeMs)) > tick
    // A file that cannot be read is for the compiler to complain of.
    const hash = await hashOfFile(this.absolute(path), stats.size).catch(() => ABSENT)
    this.stored.set(path, [path, statusOf(stats), settled && hash !== ABSENT ? hash : null])
    this.changed = true
    return hash
  }

  private stat(path: string): Stats | undefined {
    try {
      const stats = statSync(this.absolute(path), { throwIfNoEntry: false })
      return stats?.isFile() ? stats : undefined
    } catch {
      return undefined
    }
  }

  private absolute(path: string): string {
    return isAbsolute(path) ? path : `${this.root}/${path}`
  }
}

/** The change time catches a tool that puts the modification time back. */
function statusOf(stats: Stats | undefined): string {
  return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : ABSENT
}

async function hashOfFile(path: string, size: number): Promise<string> {
  const hash = createHash('sha1')
  if (size <= STREAM_ABOVE_BYTES) hash.update(readFileSync(path))
  else for await (const chunk of createReadStream(path, { highWaterMark: STREAM_ABOVE_BYTES })) hash.update(chunk)
  return hash.digest('base64')
}
