import type { Inclusion, Preprocessed } from '../preprocess/types'
import type { IncludeNode } from './types'

export function includeTree({ path, inclusions }: Preprocessed): IncludeNode {
  const root: IncludeNode = { path, kind: 'main', children: [] }
  const nodes = new Map<Inclusion, IncludeNode>()
  for (const inclusion of inclusions) {
    const { from, kind } = inclusion
    const node = from ? { path: inclusion.path, line: from.line, kind, children: [] } : root
    nodes.set(inclusion, node)
    if (from) nodes.get(from.inclusion)?.children.push(node)
  }
  return root
}
