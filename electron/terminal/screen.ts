import { Tail } from './recording'

/** Characters that a window gets when it attaches, and that wait for one that has fallen behind. */
export const BACKLOG_LENGTH = 1_000_000
/** Characters sent but not yet parsed: sending stops above the high mark and goes on below the low one. */
export const HIGH_MARK = 100_000
const LOW_MARK = 5_000
/** Joins a program's many small writes into one message, too briefly to be felt while typing. */
const BATCH_MS = 4
/** A window that stays silent this long has gone away, and must not hold up a long computation. */
export const PATIENCE_MS = 10_000

/** A process whose output can be held back. */
export interface Pausable {
  pause(): void
  resume(): void
}

/** The output of one terminal on its way to the window, which it never outruns. */
export class Screen {
  source?: Pausable
  private readonly backlog = new Tail(BACKLOG_LENGTH)
  private readonly unsent = new Tail(BACKLOG_LENGTH)
  private unacknowledged = 0
  private watched = false
  private behind = false
  private batch?: NodeJS.Timeout
  private patience?: NodeJS.Timeout

  constructor(private readonly send: (data: string) => void) {}

  write(data: string): void {
    this.backlog.add(data)
    this.unsent.add(data)
    if (!this.behind) this.batch ??= setTimeout(() => this.flush(), BATCH_MS)
    else if (this.watched) this.holdSource()
  }

  clear(): void {
    this.backlog.clear()
    this.unsent.clear()
    // A full reset, which also undoes the colours and modes that a stopped program left on.
    this.write('\x1bc')
  }

  attach(): string {
    this.unsent.clear()
    this.acknowledge(this.unacknowledged)
    return this.backlog.text()
  }

  acknowledge(length: number): void {
    this.watched = true
    this.unacknowledged = Math.max(0, this.unacknowledged - length)
    if (!this.behind || this.unacknowledged >= LOW_MARK) return
    this.behind = false
    this.releaseSource()
    this.flush()
  }

  /** Sends what waits, unless the window is behind. */
  flush(): void {
    clearTimeout(this.batch)
    this.batch = undefined
    const data = this.behind ? '' : this.unsent.text()
    if (data === '') return
    this.unsent.clear()
    this.unacknowledged += data.length
    this.behind = this.unacknowledged > HIGH_MARK
    this.send(data)
  }

  /** Lets the source run free until the window is heard from again. */
  private unwatch(): void {
    this.watched = false
    this.releaseSource()
  }

  private holdSource(): void {
    this.source?.pause()
    this.patience ??= setTimeout(() => this.unwatch(), PATIENCE_MS).unref()
  }

  private releaseSource(): void {
    clearTimeout(this.patience)
    this.patience = undefined
    this.source?.resume()
  }
}
