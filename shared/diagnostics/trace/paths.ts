import { basename, dirname, extname, isAbsolute, join, normalize } from 'pathe'
import { entryOf, once, remembered } from '../../memo'
import type { Mention, Message } from '../log/types'
import { echoes } from './echo'
import type { Scope } from './scope'

export type Surroundings = Pick<Message, 'directories' | 'compiling'>

export interface Match {
  /** The files that fit equally well; none when the path is not of this project. */
  files: string[]
  /** False when the log named some stand-in for the file, whose lines may differ. */
  exact: boolean
}

const SYSTEM_PATH =
  /^\/usr\/(?:local\/)?(?:include|lib)|(?:^|\/)(?:sysdeps|csu|nptl|libgfortran|libgcc|lib\/gcc|avr\/include|Windows Kits|VC\/Tools)\//
/** Intel's and CMake's names for a preprocessed copy. */
const INTERMEDIATE = /\.(?:i90|i|i_f90)$|-pp\.\w+$/i

/** Matches the paths of a log, which may come from another machine, to the files here. */
export class PathFinder {
  constructor(private readonly scope: Scope) {}

  find(mention: Pick<Mention, 'path' | 'baseNameOnly' | 'line' | 'echo'>, around: Surroundings): Match {
    const { choices, source } = this.scope.request
    const spelled = mention.path || source?.path || around.compiling || ''
    const choice = entryOf(choices, spelled)
    if (choice !== undefined && this.isReadable(normalize(choice))) return { files: [normalize(choice)], exact: true }

    const readings = this.interpretations(spelled, around)
    const direct = mention.baseNameOnly ? [] : this.directFiles(readings)
    const fitting = this.narrow(direct, (path) => this.shows(path, mention))
    const [first] = fitting
    if (
      first !== undefined &&
      (this.isOriginalOfCopy(first) || (this.shows(first, mention) && this.fitsSource(first)))
    ) {
      // A folder that make entered later lies within the earlier ones, unless they are parallel jobs.
      const rivals = fitting.filter((path) => path === first || !isWithin(first, dirname(path)))
      if (!INTERMEDIATE.test(first)) return { files: rivals, exact: true }
    }
    if (isSystemPath(spelled)) return { files: fitting.slice(0, 1), exact: true }

    const tail = (around.directories.length > 0 ? readings[0] : undefined) ?? normalize(spelled)
    const named = this.filesByName().get(basename(tail).toLowerCase()) ?? []
    const included = this.includedBySource(basename(tail))
    const files = this.best([...new Set([...direct, ...named, ...included])], tail, mention)
    if (INTERMEDIATE.test(tail)) {
      const sources = this.sourcesOf(tail.replace(INTERMEDIATE, ''))
      if (sources.length > 0) return { files: sources, exact: false }
    }
    return { files: files.length > 0 ? files : this.inIncludeFolders(spelled), exact: true }
  }

  /** The sources that a file such as an object may have been made from, given its path without the extension. */
  sourcesOf(stem: string): string[] {
    const name = basename(stem).toLowerCase()
    const candidates = this.filesByName().get(name) ?? this.filesByStem().get(name) ?? []
    const sources = candidates.filter((path) => this.scope.model.classify(path).role === 'source')
    const inTarget = this.narrow(sources, (path) => this.scope.targetSources().has(path))
    return highest(inTarget, (path) => sharedTail(dirname(path), dirname(stem)))
  }

  private best(candidates: string[], tail: string, mention: Parameters<PathFinder['find']>[0]): string[] {
    const fromWindows = /\\|^[a-z]:/i.test(mention.path) || mention.baseNameOnly
    const hasSameCase = (path: string): boolean => basename(path) === basename(tail)
    let files = this.narrow(candidates, (path) => this.fitsSource(path))
    files = highest(files, (path) => sharedTail(path, tail))
    files = this.narrow(files, (path) => this.shows(path, mention))
    if (!fromWindows) files = this.narrow(files, hasSameCase)
    files = this.narrow(files, (path) => this.isInTarget(path))
    files = this.narrow(files, (path) => (this.scope.lines(path)?.length ?? 0) >= (mention.line ?? 0))
    if (!mention.baseNameOnly) files = this.narrow(files, (path) => sharedTail(path, tail) === path.split('/').length)
    return files
  }

  /** Those that pass, unless none does. A single file is not put to the test, which may be costly. */
  private narrow(files: string[], test: (path: string) => boolean): string[] {
    const passed = files.length > 1 ? files.filter(test) : files
    return passed.length > 0 ? passed : files
  }

  /** The path as seen from each folder that its command may have run in, in the project's terms. */
  private interpretations(spelled: string, { directories }: Surroundings): string[] {
    const start = this.scope.request.directory ?? '.'
    const entered = directories.map((folder) => from(start, folder))
    // On another machine, the folder that the log starts in is not our root.
    const isForeign = entered[0] !== undefined && isAbsolute(this.local(join(entered[0], 'file')))
    const folders = isForeign ? entered : [...entered, start]
    return [...new Set(folders.map((folder) => this.local(from(folder, spelled))))]
  }

  private directFiles(paths: string[]): string[] {
    return paths.flatMap((path) => this.originals().get(path) ?? (this.isReadable(path) ? [path] : []))
  }

  private local(path: string): string {
    const { root } = this.scope.model
    const full = from(root, path)
    const [a, b] = /^[a-z]:/i.test(root) ? [full.toLowerCase(), root.toLowerCase()] : [full, root]
    return isWithin(a, b) ? full.slice(root.replace(/\/$/, '').length + 1) : full
  }

  /** The one gate between a log and the disk. */
  private isReadable(path: string): boolean {
    const { model } = this.scope
    if (this.scope.generations().has(path)) return this.scope.lines(path) !== undefined
    if (isWithin(path, model.outputDir) || path === '' || path.startsWith('..') || path.includes('\0')) return false
    if (isAbsolute(path)) return this.isOutsider(path) && this.scope.lines(path) !== undefined
    // A disk that ignores case would also answer to a spelling that is not the file's own.
    const listed = this.filesByName().get(basename(path).toLowerCase()) ?? []
    if (listed.some((known) => known !== path && known.toLowerCase() === path.toLowerCase()))
      return listed.includes(path)
    return this.scope.lines(path) !== undefined
  }

  private isOutsider(path: string): boolean {
    return this.outside().sources.has(path) || this.outside().folders.some((folder) => isWithin(path, folder))
  }

  /** What the project itself names beyond its root. */
  private readonly outside = once(() => {
    const { source, selection } = this.scope.request
    const all = source ? [source] : this.scope.configuredTargets().flatMap(({ sources }) => sources)
    const folders = new Set([...(selection.includeDirs ?? []), ...all.flatMap(({ includeDirs }) => includeDirs)])
    return {
      sources: new Set(all.map(({ path }) => path).filter(isAbsolute)),
      folders: [...folders].map((folder) => this.local(folder)).filter(isAbsolute),
    }
  })

  private inIncludeFolders(spelled: string): string[] {
    const candidates = isAbsolute(normalize(spelled)) ? [] : this.outside().folders.map((dir) => join(dir, spelled))
    return candidates.filter((path) => this.isReadable(path)).slice(0, 1)
  }

  private includedBySource(name: string): string[] {
    const paths = [...(this.sourceFiles() ?? [])]
    return paths.filter((path) => basename(path) === name && this.isReadable(path))
  }

  private sourceFiles(): Set<string> | undefined {
    const { source } = this.scope.request
    return source && this.scope.reading(source.path)?.paths()
  }

  private fitsSource(path: string): boolean {
    return this.scope.request.source?.path === path || (this.sourceFiles()?.has(path) ?? true)
  }

  private isInTarget(path: string): boolean {
    const sources = this.scope.targetSources()
    if (sources.size === 0 || sources.has(path)) return sources.has(path)
    const readers = this.scope.includers(path).filter((includer) => sources.has(includer))
    return readers.some((reader) => this.scope.facts(reader)?.includes.some((included) => included.path === path))
  }

  private shows(path: string, { line, echo }: Pick<Mention, 'line' | 'echo'>): boolean {
    return !line || !echo || echoes(echo, this.scope.lines(path)?.[line - 1] ?? '')
  }

  isOriginalOfCopy(path: string): boolean {
    return this.copied().has(path)
  }

  private readonly originals = once(() => {
    const copies = Object.entries(this.scope.request.copies ?? {})
    return new Map(copies.map(([copy, original]) => [this.local(copy), original]))
  })

  private readonly copied = once(() => new Set(this.originals().values()))

  private readonly filesByName = once(() => this.index((path) => basename(path)))

  private readonly filesByStem = once(() => this.index((path) => basename(path, extname(path))))

  private index(keyOf: (path: string) => string): Map<string, string[]> {
    const index = new Map<string, string[]>()
    for (const path of [...this.scope.model.paths, ...this.scope.generations().keys()])
      remembered(index, keyOf(path).toLowerCase(), () => []).push(path)
    return index
  }
}

export function isSystemPath(path: string): boolean {
  return SYSTEM_PATH.test(normalize(path))
}

function from(folder: string, path: string): string {
  return isAbsolute(normalize(path)) ? normalize(path) : join(folder, path)
}

function isWithin(path: string, folder: string): boolean {
  return folder === '.' || path.startsWith(folder.endsWith('/') ? folder : `${folder}/`)
}

/** How many last segments two paths share, case aside. */
function sharedTail(a: string, b: string): number {
  const segments = (path: string): string[] => normalize(path).toLowerCase().split('/').reverse()
  const [ours, theirs] = [segments(a), segments(b)]
  const differing = ours.findIndex((segment, index) => segment !== theirs[index])
  return differing < 0 ? ours.length : differing
}

function highest(files: string[], score: (path: string) => number): string[] {
  const top = files.reduce((best, path) => Math.max(best, score(path)), 0)
  return files.filter((path) => score(path) === top)
}
