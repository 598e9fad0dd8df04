import type { FileView, ViewLink } from '@shared/view/types'

type Stretch = ViewLink['result']

/** A view links each piece of an expansion, arguments apart from body; the panes treat the pieces as one. */
export function withWholeExpansions(view: FileView): FileView {
  return {
    ...view,
    links: joined(view.links, joinPieces),
    includedExpansions: joined(view.includedExpansions, (a, b) => (touches(a, b) ? through(a, b) : undefined)),
  }
}

/** Each item takes in as many of those before it as it can. */
function joined<Item>(items: readonly Item[], join: (a: Item, b: Item) => Item | undefined): Item[] {
  const result: Item[] = []
  for (let item of items) {
    for (let last = result.at(-1); last; last = result.at(-1)) {
      const both = join(last, item)
      if (!both) break
      item = both
      result.pop()
    }
    result.push(item)
  }
  return result
}

/** A piece of the body leads to the whole call, and an argument to its own text within the call. */
function joinPieces(a: ViewLink, b: ViewLink): ViewLink | undefined {
  if (a.macro === undefined || a.macro !== b.macro || !touches(a.result, b.result)) return undefined
  const call = contains(a.original, b.original) ? a : contains(b.original, a.original) ? b : undefined
  return call && { ...call, result: through(a.result, b.result) }
}

function contains(outer: ViewLink['original'], inner: ViewLink['original']): boolean {
  const startsFirst = (outer.line - inner.line || outer.column - inner.column) <= 0
  return startsFirst && (outer.endLine - inner.endLine || outer.endColumn - inner.endColumn) >= 0
}

function touches(a: Stretch, b: Stretch): boolean {
  return a.line === b.line && a.endColumn === b.column
}

function through(a: Stretch, b: Stretch): Stretch {
  return { ...a, endColumn: b.endColumn }
}
