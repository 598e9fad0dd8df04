import { dirname, isAbsolute, join, normalize, relative, resolve } from 'pathe'
import { isOutside } from '../../../project/patterns'
import type { IncludedFile } from '../../../scan/types'

const OUTSIDE = 'outside'

/** Where each file and folder goes in the archive. Those of the project stay; others move to `outside/1` and so on. */
export class Relocation {
  /** Absolute folders, none within another, and where each goes. */
  private readonly moved = new Map<string, string>()

  constructor(
    private readonly root: string,
    files: readonly string[],
    includes: readonly IncludedFile[],
  ) {
    const strangers = new Set(files.filter((path) => isOutside(this.from(root, path))))
    const tops = [
      ...[...strangers].map((path) => dirname(resolve(root, path))),
      ...includes.filter(({ path }) => strangers.has(path)).map(({ path, name }) => topOf(resolve(root, path), name)),
    ]
    const distinct = [...new Set(tops)]
    const isTaken = (folder: string): boolean => files.some((path) => path.startsWith(`${folder}/`))
    let number = 0
    for (const top of distinct) {
      if (distinct.some((other) => other !== top && !isOutside(this.from(other, top)))) continue
      do number++
      while (isTaken(`${OUTSIDE}/${number}`))
      this.moved.set(top, `${OUTSIDE}/${number}`)
    }
  }

  /** Undefined for what lies neither in the project nor in a folder that moves. */
  place(path: string): string | undefined {
    for (const [folder, home] of [[this.root, '.'] as const, ...this.moved]) {
      const way = this.from(folder, path)
      if (!isOutside(way)) return join(home, way)
    }
    return undefined
  }

  private from(folder: string, path: string): string {
    return relative(folder, resolve(this.root, path)) || '.'
  }
}

/** The highest folder that an include's name passes through on its way to the file. */
export function topOf(path: string, name: string): string {
  const steps = isAbsolute(name) ? [name] : normalize(name).split('/')
  return steps.filter((step) => step !== '..').reduce((folder) => dirname(folder), path)
}
