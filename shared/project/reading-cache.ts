import { remembered } from '../memo'
import type { SourceFile, SourceReader } from '../source/types'
import { readQuietly } from './catalog'

interface Entry<Value> {
  value: Value
  /** Each says whether one look at the files would still give the same. */
  checks: ((reader: SourceReader) => boolean)[]
}

/** Remembers results for as long as every file that they read, or looked for, is unchanged. */
export class ReadingCache<Value> {
  private readonly entries = new Map<string, Entry<Value>>()

  constructor(private readonly capacity: number) {}

  get(key: string, reader: SourceReader, compute: (reader: SourceReader) => Value): Value {
    const known = this.entries.get(key)
    const entry = known?.checks.every((holds) => holds(reader)) ? known : record(reader, compute)
    // A Map keeps the order of insertion, so the least recently used entry comes first.
    this.entries.delete(key)
    this.entries.set(key, entry)
    if (this.entries.size > this.capacity) this.entries.delete(this.entries.keys().next().value ?? key)
    return entry.value
  }
}

function record<Value>(reader: SourceReader, compute: (reader: SourceReader) => Value): Entry<Value> {
  const files = new Map<string, SourceFile | undefined>()
  const spellings = new Map<string, string | undefined>()
  const value = compute({
    read(path) {
      remembered(files, path, () => readQuietly(reader, path))
      return reader.read(path)
    },
    findIgnoringCase: (path) => remembered(spellings, path, () => reader.findIgnoringCase(path)),
  })
  const checks: Entry<Value>['checks'] = []
  for (const [path, file] of files) checks.push((now) => readQuietly(now, path) === file)
  for (const [path, spelling] of spellings) checks.push((now) => now.findIgnoringCase(path) === spelling)
  return { value, checks }
}
