import type { Reading } from '../reading'
import { fits, type Recording, record, replay } from './recording'

/** How many ways of reading one header are kept, and how many lines of all headers together. */
const MOST_VARIANTS = 6
const MOST_LINES = 400_000

/**
 * What C headers did, so that each is worked through once and not once for every source. A header can be a hundred
 * times the size of the files that include it.
 */
export class HeaderMemory {
  /** The least recently used come first. */
  private readonly recordings = new Map<string, Recording[]>()
  private lines = 0

  /** Gives the effect of the header that has just been opened, calling `read` only if that is not known. */
  enter(header: Reading, read: () => void): void {
    const key = keyOf(header)
    const known = this.recordings.get(key)?.find((recording) => fits(recording, header))
    if (known) replay(known, header)
    const recording = known ?? record(header, read)
    if (!recording) return
    const others = this.take(key).filter((other) => other !== recording)
    this.put(key, [recording, ...others].slice(0, MOST_VARIANTS))
    for (const oldest of this.recordings.keys()) {
      if (this.lines <= MOST_LINES) break
      this.take(oldest)
    }
  }

  private take(key: string): Recording[] {
    const recordings = this.recordings.get(key) ?? []
    this.recordings.delete(key)
    this.lines -= sizeOf(recordings)
    return recordings
  }

  private put(key: string, recordings: Recording[]): void {
    this.recordings.set(key, recordings)
    this.lines += sizeOf(recordings)
  }
}

function sizeOf(recordings: readonly Recording[]): number {
  return recordings.reduce((lines, { output, assumed }) => lines + output.lines.length + assumed.size, 0)
}

/** All that bears on a header, but for macros and files. */
function keyOf({ inclusion, nextFolder, run }: Reading): string {
  return JSON.stringify([inclusion.path, nextFolder, { ...run.options, macros: undefined }])
}
