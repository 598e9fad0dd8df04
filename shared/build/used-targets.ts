import type { ResolvedTarget } from '../project/types'

/** The libraries that a target uses, directly or not, in link order: each once, and before all that it uses itself. */
export function usedTargets(target: ResolvedTarget): ResolvedTarget[] {
  const seen = new Set([target.name])
  const order: ResolvedTarget[] = []
  const visit = (user: ResolvedTarget): void => {
    for (const library of [...user.uses].reverse()) {
      if (seen.has(library.name)) continue
      seen.add(library.name)
      visit(library)
      order.unshift(library)
    }
  }
  visit(target)
  return order
}
