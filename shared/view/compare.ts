import { remembered } from '../memo'
import type { Inclusion, Preprocessed } from '../preprocess/types'
import type { Progress } from '../progress'
import type { ProjectModel, Selection } from '../project/types'
import { buildFileView } from './file-view'
import { type Subject, subjectOf } from './subject'
import type { ComparedLine, Comparison } from './types'

export interface Sides {
  left: Selection
  right: Selection
}

interface Row extends ComparedLine {
  /** The including lines and then its own: the order in which the compiler reads. */
  way: number[]
}

export function compareFile(model: ProjectModel, path: string, sides: Sides): Comparison {
  const left = subjectOf(model, { path, selection: sides.left })
  const right = subjectOf(model, { path, selection: sides.right, context: left.context?.source })
  const textOf = ({ result, options }: Subject): Comparison['left'] => {
    const { text, numbers } = buildFileView(result, path, options, model.reader)
    return { text, numbers }
  }
  const differences = differingLines(left.result, right.result).filter(
    ({ file }) => !left.context || file !== left.settings.path,
  )
  return { left: textOf(left), right: textOf(right), differences }
}

export function differingFiles(
  model: ProjectModel,
  sides: Sides,
  progress: Progress,
): { path: string; lines: number }[] {
  const sources = [...new Set([sides.left, sides.right].flatMap((side) => sourcesSeen(model, side, progress)))].sort()
  return sources.flatMap((path, index) => {
    progress(index, sources.length)
    const read = (selection: Selection): Preprocessed => model.preprocess(model.settings(path, selection))
    const lines = differingLines(read(sides.left), read(sides.right)).length
    return lines > 0 ? [{ path, lines }] : []
  })
}

function sourcesSeen(model: ProjectModel, selection: Selection, progress: Progress): string[] {
  const target = model.targets(selection, progress).find(({ name }) => name === selection.target)
  if (target && target.kind !== 'custom') return target.sources
  return model.sources()
}

/** Lines are paired by where they came from, so there is nothing to align. The width of blanks is no difference. */
function differingLines(left: Preprocessed, right: Preprocessed): ComparedLine[] {
  const rows = new Map<string, Row>()
  for (const [side, { lines }] of [
    ['left', left],
    ['right', right],
  ] as const) {
    for (const { text, inclusion, line } of lines) {
      if (text.trim() === '') continue
      const way = [...includingLines(inclusion), line]
      const row = remembered(rows, `${way} ${inclusion.path}`, () => ({
        file: inclusion.path,
        line,
        way,
        left: null,
        right: null,
      }))
      row[side] = row[side] === null ? text : `${row[side]}\n${text}`
    }
  }
  const words = (text: string | null): string | undefined => text?.trim().replace(/\s+/g, ' ')
  return [...rows.values()]
    .filter((row) => row.left !== row.right && words(row.left) !== words(row.right))
    .sort((a, b) => inReadingOrder(a.way, b.way))
    .map(({ way: _, ...line }) => line)
}

function includingLines({ from }: Inclusion): number[] {
  return from ? [...includingLines(from.inclusion), from.line] : []
}

function inReadingOrder(a: readonly number[], b: readonly number[]): number {
  const parting = a.findIndex((line, depth) => line !== b[depth])
  return parting < 0 ? a.length - b.length : (a[parting] ?? 0) - (b[parting] ?? 0)
}
