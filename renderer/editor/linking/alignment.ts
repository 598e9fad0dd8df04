import type { FileView, ViewInclude } from '@shared/view/types'

/** An include whose header is in sight: none around it is folded. */
export interface Fold extends ViewInclude {
  /** Names the include by the way to it, so that it keeps its state when lines move. */
  key: string
  folded: boolean
}

/** Blank rows to leave after a line of the original. */
export interface Gap {
  line: number
  rows: number
}

/** Every include of the view with its key, in order. */
export function keyedIncludes(view: FileView): (ViewInclude & { key: string })[] {
  const seen = new Map<string, number>()
  const around: { key: string; last: number }[] = []
  return view.includes.map((include) => {
    while ((around.at(-1)?.last ?? Infinity) < include.header) around.pop()
    const way = `${around.at(-1)?.key ?? ''}\n${include.file}`
    const occurrence = seen.get(way) ?? 0
    seen.set(way, occurrence + 1)
    const key = `${way}\n${occurrence}`
    around.push({ key, last: include.last })
    return { ...include, key }
  })
}

export function foldsOf(view: FileView, unfolded: ReadonlySet<string>): Fold[] {
  const folds: Fold[] = []
  let hiddenUntil = 0
  for (const include of keyedIncludes(view)) {
    if (include.header <= hiddenUntil) continue
    const folded = !unfolded.has(include.key)
    if (folded) hiddenUntil = include.last
    folds.push({ ...include, folded })
  }
  return folds
}

export function lineCount({ first, last }: ViewInclude): number {
  return Math.max(0, last - first + 1)
}

/** Where the result shows more than one row for a line of the original. */
export function gapsOf({ beside }: FileView, folds: readonly Fold[]): Gap[] {
  const hidden = new Map(folds.filter((fold) => fold.folded).map((fold) => [fold.header, lineCount(fold)]))
  const gaps: Gap[] = []
  let previous = 0
  for (let row = 1; row <= beside.length; row += 1 + (hidden.get(row) ?? 0)) {
    const line = beside[row - 1] ?? previous
    if (line === previous) {
      const gap = gaps.at(-1)
      if (gap?.line === line) gap.rows++
      else gaps.push({ line, rows: 1 })
    }
    previous = line
  }
  return gaps
}

/** The innermost include that a line of the result belongs to. */
export function includeAround(view: FileView, line: number): ViewInclude | undefined {
  return view.includes.findLast(({ first, last }) => first <= line && line <= last)
}
