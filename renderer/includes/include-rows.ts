import type { IncludeNode } from '@shared/view/types'

export interface IncludeRow {
  /** The way from the root, which tells two readings of one file apart. */
  key: string
  node: IncludeNode
  parent?: IncludeRow
  level: number
  /** Unset when the file includes nothing. */
  expanded?: boolean
}

/** The tree in reading order, without what lies under the rows in `collapsed`. */
export function includeRows(root: IncludeNode, collapsed: ReadonlySet<string>): IncludeRow[] {
  const rows: IncludeRow[] = []
  function visit(node: IncludeNode, key: string, parent?: IncludeRow): void {
    const expanded = node.children.length > 0 ? !collapsed.has(key) : undefined
    const row = { key, node, parent, level: (parent?.level ?? 0) + 1, expanded }
    rows.push(row)
    if (expanded) for (const [index, child] of node.children.entries()) visit(child, `${key}\n${index}`, row)
  }
  visit(root, root.path)
  return rows
}
