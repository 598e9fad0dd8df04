import fc from 'fast-check'

/** Seeded choices, so that a failure comes back on every run. */
export function dice(seed: number) {
  const [numbers] = fc.sample(fc.infiniteStream(fc.nat()), { seed, numRuns: 1, unbiased: true })
  const below = (limit: number) => (numbers?.next().value ?? 0) % limit
  return {
    below,
    oneIn: (chances: number) => below(chances) === 0,
    pick: <Item>(items: readonly Item[]) => items[below(items.length)] as Item,
  }
}

export type Dice = ReturnType<typeof dice>

export const seeds = (count: number) =>
  Array.from({ length: Number(process.env.SEEDS ?? count) }, (_, seed) => seed + 1)
