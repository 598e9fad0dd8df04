import { applyEdits, findNodeAtLocation, type Node, parseTree } from 'jsonc-parser'

/** The project file with a target renamed wherever it is named. Its comments and unknown keys stay where they are. */
export function renameTarget(text: string, from: string, to: string): string {
  const tree = parseTree(text)
  const entries = (tree && findNodeAtLocation(tree, ['targets'])?.children) ?? []
  const names = entries.flatMap(({ children: [key, target] = [] }): Node[] => [
    ...(key ? [key] : []),
    ...((target && findNodeAtLocation(target, ['uses'])?.children) ?? []),
  ])
  const edits = names
    .filter(({ value }) => value === from)
    .map(({ offset, length }) => ({ offset, length, content: JSON.stringify(to) }))
  return applyEdits(text, edits)
}
