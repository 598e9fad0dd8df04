import { type ArrayChange, diffArrays } from 'diff'
import type { TextEdit } from './types'

export type TextChange = Omit<TextEdit, 'file'>

/** The time of a diff grows with the square of the differences; past this many, a coarser answer does. */
const MAX_DIFFERENCES = 1000

/** Small edits, in order, that turn one text into another. */
export function textChanges(before: string, after: string): TextChange[] {
  return changedLines(before, after).flatMap(({ from, to, insert }) => {
    const [old, fresh] = [before.slice(from, to), insert]
    if (old === '' || fresh === '') return [{ from, to, insert }]
    return changesBetween([...old], [...fresh], from) ?? [{ from, to, insert }]
  })
}

function changedLines(before: string, after: string): TextChange[] {
  const [old, fresh] = [before.split(/(?<=\n)/), after.split(/(?<=\n)/)]
  const changes = changesBetween(old, fresh, 0) ?? [{ from: 0, to: before.length, insert: after }]
  return changes.flatMap((change) => lineByLine(before, change))
}

/** A block that keeps its number of lines was most likely edited line by line, as by a search and replace. */
function lineByLine(before: string, change: TextChange): TextChange[] {
  const old = before.slice(change.from, change.to).split(/(?<=\n)/)
  const fresh = change.insert.split(/(?<=\n)/)
  if (old.length !== fresh.length) return [change]
  let to = change.from
  return old.flatMap((line, index) => {
    to += line.length
    const insert = fresh[index] ?? ''
    return insert === line ? [] : [{ from: to - line.length, to, insert }]
  })
}

function changesBetween(old: string[], fresh: string[], start: number): TextChange[] | undefined {
  const parts = diffArrays(old, fresh, { maxEditLength: MAX_DIFFERENCES })
  return parts && asChanges(parts, start)
}

function asChanges(parts: readonly ArrayChange<string>[], start: number): TextChange[] {
  const changes: TextChange[] = []
  let at = start
  for (const { value, added, removed } of parts) {
    const text = value.join('')
    const from = at
    if (!added) at += text.length
    if (!added && !removed) continue
    const last = changes.at(-1)
    const change = last?.to === from ? last : { from, to: from, insert: '' }
    if (change !== last) changes.push(change)
    change.to = at
    if (added) change.insert += text
  }
  return changes
}
