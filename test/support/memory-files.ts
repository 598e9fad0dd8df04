import type { SourceFile, SourceReader } from '@shared/source/types'

const format = { encoding: 'utf-8', byteOrderMark: false, lineEnding: 'lf', endMark: false } as const

export function memoryReader(texts: Record<string, string>): SourceReader {
  const files = new Map<string, SourceFile>(Object.entries(texts).map(([path, text]) => [path, { path, text, format }]))
  return {
    read: (path) => files.get(path),
    findIgnoringCase: (path) => [...files.keys()].find((known) => known.toLowerCase() === path.toLowerCase()),
  }
}
