import type { FileView, ViewLink } from '@shared/view/types'

type Stretch = ViewLink['result']

/** A view links each piece of an expansion, arguments apart from body; the panes treat the pieces as one. */
export function withWholeExpansions(view: FileView): FileView {
  return {
    ...view,
    links: joined(view.links, (a, b) =>
      isSameCall(a, b) && touches(a.result, b.result) ? { ...a, result: through(a.result, b.result) } : undefined,
    ),
    includedExpansions: joined(view.includedExpansions, (a, b) => (touches(a, b) ? through(a, b) : undefined)),
  }
}

function joined<Item>(items: readonly Item[], join: (a: Item, b: Item) => Item | undefined): Item[] {
  const result: Item[] = []
  for (const item of items) {
    const last = result.at(-1)
    const both = last && join(last, item)
    if (both) result[result.length - 1] = both
    else result.push(item)
  }
  return result
}

function isSameCall(a: ViewLink, b: ViewLink): boolean {
  const isSamePlace = a.original.line === b.original.line && a.original.column === b.original.column
  return a.macro !== undefined && a.macro === b.macro && isSamePlace
}

function touches(a: Stretch, b: Stretch): boolean {
  return a.line === b.line && a.endColumn === b.column
}

function through(a: Stretch, b: Stretch): Stretch {
  return { ...a, endColumn: b.endColumn }
}
