import { contains } from '../preprocess/pieces'
import type { FileView, ViewLink } from './types'

/** Keeps so many items from the start and the end of an earlier list or text, and puts `middle` between them. */
interface Splice<Middle> {
  head: number
  middle: Middle
  tail: number
}

/** By how much all that follows an edit has moved down: in the result, and in the original. */
interface Shift {
  rows: number
  lines: number
}

type ListName = 'beside' | 'numbers' | 'inactive' | 'conditions' | 'links' | 'includedLinks' | 'includes'
type Items = { [Name in ListName]: FileView[Name][number] }
type Lists = { [Name in ListName]: Items[Name][] }
type Splices = { [Name in ListName]: Splice<Items[Name][]> }

/** Turns one view into the next. Its size follows the edit, not the file. */
export interface ViewPatch {
  rest: Omit<FileView, ListName | 'text'>
  text: Splice<string>
  lists: Splices
  shift: Shift
}

/** How each item of a list's kept tail is moved. */
const MOVES: { [Name in ListName]: (item: Items[Name], shift: Shift) => Items[Name] } = {
  beside: (line, { lines }) => line + lines,
  numbers: (line, { lines }) => line + lines,
  inactive: ({ first, last }, { lines }) => ({ first: first + lines, last: last + lines }),
  conditions: ({ line, value }, { lines }) => ({ line: line + lines, value }),
  links: movedLink,
  includedLinks: (link, { rows }) => movedLink(link, { rows, lines: 0 }),
  includes: (include, { rows }) => ({
    ...include,
    header: include.header + rows,
    first: include.first + rows,
    last: include.last + rows,
  }),
}

/** Spelled out, since comparing objects key by key takes ten times as long. */
const EQUALS: { [Name in ListName]: (a: Items[Name], b: Items[Name]) => boolean } = {
  beside: Object.is,
  numbers: Object.is,
  inactive: (a, b) => a.first === b.first && a.last === b.last,
  conditions: (a, b) => a.line === b.line && a.value === b.value,
  links: isSameLink,
  includedLinks: isSameLink,
  includes: (a, b) => JSON.stringify(a) === JSON.stringify(b),
}

const LIST_NAMES = Object.keys(MOVES) as ListName[]

/** Texts are compared in blocks this long first, which is many times quicker than by the character. */
const TEXT_BLOCK = 4096

/** Without an earlier view, the patch holds all of the new one. */
export function patchBetween(before: FileView | undefined, after: FileView): ViewPatch {
  const { text, beside, numbers, inactive, conditions, links, includedLinks, includes, ...rest } = after
  const shift = {
    rows: beside.length - (before?.beside.length ?? 0),
    lines: (beside.at(-1) ?? 0) - (before?.beside.at(-1) ?? 0),
  }
  const splices = LIST_NAMES.map((name) => [name, listSplice(name, before, after, shift)])
  return { rest, shift, text: textSplice(before?.text ?? '', text), lists: Object.fromEntries(splices) }
}

export function applyPatch(before: FileView | undefined, patch: ViewPatch): FileView {
  const old = before?.text ?? ''
  const text = old.slice(0, patch.text.head) + patch.text.middle + old.slice(old.length - patch.text.tail)
  const lists: Lists = Object.fromEntries(LIST_NAMES.map((name) => [name, splicedList(name, before, patch)])) as Lists
  return { ...patch.rest, ...lists, text }
}

function listSplice<Name extends ListName>(
  name: Name,
  before: Lists | undefined,
  after: Lists,
  shift: Shift,
): Splice<Items[Name][]> {
  const old: Items[Name][] = before?.[name] ?? []
  const fresh: Items[Name][] = after[name]
  const move = moverOf(name, shift)
  const isSame = (a?: Items[Name], b?: Items[Name]): boolean => a !== undefined && b !== undefined && EQUALS[name](a, b)
  const most = Math.min(old.length, fresh.length)
  const head = runLength(most, (index) => isSame(old[index], fresh[index]))
  const tail = runLength(most - head, (index) => {
    const item = old[old.length - 1 - index]
    return item !== undefined && isSame(move(item), fresh[fresh.length - 1 - index])
  })
  return { head, middle: fresh.slice(head, fresh.length - tail), tail }
}

function splicedList<Name extends ListName>(
  name: Name,
  before: Lists | undefined,
  { lists, shift }: ViewPatch,
): Items[Name][] {
  const old: Items[Name][] = before?.[name] ?? []
  const { head, middle, tail } = lists[name]
  if (head === old.length && middle.length === 0) return old
  return old.slice(0, head).concat(middle, old.slice(old.length - tail).map(moverOf(name, shift)))
}

function moverOf<Name extends ListName>(name: Name, shift: Shift): (item: Items[Name]) => Items[Name] {
  return shift.rows === 0 && shift.lines === 0 ? (item) => item : (item) => MOVES[name](item, shift)
}

function movedLink(link: ViewLink, { rows, lines }: Shift): ViewLink {
  const { result, original } = link
  return {
    ...link,
    result: { ...result, line: result.line + rows },
    original: { ...original, line: original.line + lines, endLine: original.endLine + lines },
  }
}

function isSameLink(a: ViewLink, b: ViewLink): boolean {
  return (
    a.macro === b.macro &&
    a.result.line === b.result.line &&
    a.result.column === b.result.column &&
    a.result.endColumn === b.result.endColumn &&
    contains(a.original, b.original) &&
    contains(b.original, a.original)
  )
}

export function textSplice(old: string, fresh: string): Splice<string> {
  const most = Math.min(old.length, fresh.length)
  const head = sharedLength(most, (from, to) => old.slice(from, to) === fresh.slice(from, to))
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from)
  const tail = sharedLength(most - head, (from, to) => fromEnd(old, from, to) === fromEnd(fresh, from, to))
  return { head, middle: fresh.slice(head, fresh.length - tail), tail }
}

function sharedLength(most: number, agree: (from: number, to: number) => boolean): number {
  let length = 0
  for (const step of [TEXT_BLOCK, 1]) while (length + step <= most && agree(length, length + step)) length += step
  return length
}

function runLength(most: number, holds: (index: number) => boolean): number {
  let length = 0
  while (length < most && holds(length)) length++
  return length
}
