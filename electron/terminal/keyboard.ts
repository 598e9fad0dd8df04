import { writeSync } from 'node:fs'
import type { IPty } from '@lydell/node-pty'

const RETRY_MS = 5
const INTERRUPT = '\x03'

/**
 * What is typed or pasted into a terminal. On POSIX, node-pty's own `write` spins until the program has read it all,
 * which freezes Fortlens on a long paste; this hands over what fits and comes back with the rest.
 */
export class Keyboard {
  private waiting = Buffer.alloc(0)
  private retry?: NodeJS.Timeout
  private connected = true

  constructor(private readonly pty: IPty) {
    // Once closed, the descriptor's number may be given to a file. The event and `fd` are missing from the typings.
    ;(pty as IPty & NodeJS.EventEmitter).on('close', () => {
      this.connected = false
    })
  }

  type(text: string): void {
    if (process.platform === 'win32') {
      this.pty.write(text)
      return
    }
    this.waiting = text === INTERRUPT ? Buffer.from(text) : Buffer.concat([this.waiting, Buffer.from(text)])
    this.handOver()
  }

  private handOver(): void {
    clearTimeout(this.retry)
    if (!this.connected) return
    try {
      this.waiting = this.waiting.subarray(writeSync((this.pty as IPty & { fd: number }).fd, this.waiting))
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return
    }
    if (this.waiting.length > 0) this.retry = setTimeout(() => this.handOver(), RETRY_MS)
  }
}
