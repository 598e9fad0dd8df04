import { basename, dirname, isAbsolute, join, normalize } from 'pathe'
import { once, remembered } from '../memo'
import { includeNames } from '../scan/include-names'
import type { SourceFile, SourceReader } from '../source/types'
import { type Catalog, readQuietly } from './catalog'

type IncludeLine = ReturnType<typeof includeNames>[number]

const linesByFile = new WeakMap<SourceFile, IncludeLine[]>()

/**
 * Which file includes which, guessed from the raw text with no settings at all. It is what lets a folder
 * with no project file find its includes; the preprocessor has the last word.
 */
export class IncludeMap {
  constructor(
    private readonly catalog: Catalog,
    private readonly reader: SourceReader,
  ) {}

  /** The folders to search, after `given`, for every include of `source` that is somewhere in the project. */
  missingFolders(source: string, given: readonly string[], system: readonly string[]): string[] {
    const added: string[] = []
    const visited = new Set([source])
    for (const path of visited) {
      for (const { name, kind } of this.linesOf(path)) {
        // Fortran looks beside the main source, cpp beside the including file.
        const beside = kind === 'angled' ? [] : [dirname(kind === 'fortran' ? source : path)]
        let found = this.search(name, [...beside, ...given, ...added])
        if (!found && !this.isInAny(name, system)) {
          found = this.nearest(name, path)
          if (found) added.push(folderHolding(found, name))
        }
        if (found) visited.add(found)
      }
    }
    return added
  }

  /** The files that may read `path`, directly or not; the nearest first. */
  possibleIncluders(path: string): string[] {
    const found = new Set([path])
    for (const included of found) {
      for (const { includer } of this.mentions().get(keyOf(included)) ?? []) found.add(includer)
    }
    return [...found].slice(1)
  }

  isIncluded(path: string): boolean {
    const mentions = this.mentions().get(keyOf(path)) ?? []
    return mentions.some(({ includer, name }) => {
      return includer !== path && (this.search(name, [dirname(includer)]) ?? this.nearest(name, includer)) === path
    })
  }

  /** By lower-case base name. Files that are included are read too, whatever their extension. */
  private readonly mentions = once(() => {
    const mentions = new Map<string, { includer: string; name: string }[]>()
    const includers = new Set(this.catalog.code().map(({ path }) => path))
    for (const includer of includers) {
      for (const { name } of this.linesOf(includer)) {
        const key = keyOf(name)
        if (!mentions.has(key)) for (const path of this.pathsByName().get(key) ?? []) includers.add(path)
        remembered(mentions, key, () => []).push({ includer, name })
      }
    }
    return mentions
  })

  private readonly pathsByName = once(() => {
    const paths = new Map<string, string[]>()
    for (const path of this.catalog.paths) remembered(paths, keyOf(path), () => []).push(path)
    return paths
  })

  private linesOf(path: string): IncludeLine[] {
    const file = readQuietly(this.reader, path)
    return file ? remembered(linesByFile, file, () => includeNames(file.text)) : []
  }

  private search(name: string, folders: readonly string[]): string | undefined {
    const candidates = isAbsolute(name) ? [normalize(name)] : folders.map((folder) => join(folder, name))
    const exact = candidates.find((path) => readQuietly(this.reader, path))
    return exact ?? candidates.map((path) => this.reader.findIgnoringCase(path)).find(Boolean)
  }

  private isInAny(name: string, folders: readonly string[]): boolean {
    return folders.some((folder) => readQuietly(this.reader, join(folder, name)))
  }

  /** Of the project's files whose path ends in `name`, the closest to `from`; an exact spelling wins. */
  private nearest(name: string, from: string): string | undefined {
    const tail = `/${normalize(name)}`
    const fitting = (this.pathsByName().get(keyOf(name)) ?? []).filter((path) =>
      `/${path}`.toLowerCase().endsWith(tail.toLowerCase()),
    )
    const exact = fitting.filter((path) => `/${path}`.endsWith(tail))
    const closest = (exact.length > 0 ? exact : fitting).sort(
      (a, b) => sharedDepth(b, from) - sharedDepth(a, from) || a.split('/').length - b.split('/').length,
    )
    return closest[0]
  }
}

function keyOf(path: string): string {
  return basename(path).toLowerCase()
}

function folderHolding(path: string, name: string): string {
  return path.split('/').slice(0, -normalize(name).split('/').length).join('/') || '.'
}

function sharedDepth(a: string, b: string): number {
  const theirs = b.split('/')
  const depth = a.split('/').findIndex((segment, index) => segment !== theirs[index])
  return depth < 0 ? theirs.length : depth
}
