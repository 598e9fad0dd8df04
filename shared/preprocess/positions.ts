import type { Inclusion, Preprocessed } from './types'

/** The reading through which a file is shown and explained: its first, since a guard empties the later ones. */
export function preferredInclusion(result: Preprocessed, path: string): Inclusion | undefined {
  return result.inclusions.find((inclusion) => inclusion.path === path)
}

export interface Position {
  inclusion: Inclusion
  line: number
}

/** Negative when `a` is read before `b`. An including line comes before the text that it brings in. */
export function comparePositions(a: Position, b: Position): number {
  const [left, right] = [linePath(a), linePath(b)]
  const differing = left.findIndex((line, depth) => line !== right[depth])
  return differing < 0 ? left.length - right.length : (left[differing] ?? 0) - (right[differing] ?? 0)
}

/** The including lines, outermost first, and then its own. */
export function linePath({ inclusion, line }: Position): number[] {
  return inclusion.from ? [...linePath(inclusion.from), line] : [line]
}
