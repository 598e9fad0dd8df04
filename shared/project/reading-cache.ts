import type { SourceReader } from '../source/types'
import { WatchedReader } from '../source/watched-reader'

interface Entry<Value> {
  value: Value
  holdsFor(reader: SourceReader): boolean
}

/** Remembers results for as long as every file that they read, or looked for, is unchanged. */
export class ReadingCache<Value> {
  private readonly entries = new Map<string, Entry<Value>>()

  constructor(private readonly capacity: number) {}

  /** Whether there is a result, which may no longer hold. */
  has(key: string): boolean {
    return this.entries.has(key)
  }

  get(key: string, reader: SourceReader, compute: (reader: SourceReader) => Value): Value {
    const known = this.entries.get(key)
    const entry = known?.holdsFor(reader) ? known : record(reader, compute)
    // A Map keeps the order of insertion, so the least recently used entry comes first.
    this.entries.delete(key)
    this.entries.set(key, entry)
    if (this.entries.size > this.capacity) this.entries.delete(this.entries.keys().next().value ?? key)
    return entry.value
  }
}

function record<Value>(reader: SourceReader, compute: (reader: SourceReader) => Value): Entry<Value> {
  const watched = new WatchedReader(reader)
  return { value: compute(watched), holdsFor: watched.unchangedTest() }
}
