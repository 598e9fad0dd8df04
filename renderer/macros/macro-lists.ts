import type { WindowSelection } from '@shared/api/request'
import type { MacroInForce, Switch } from '@shared/view/types'

export interface SwitchState extends Switch {
  /** With the what-if applied; null when it is not defined. */
  value: string | null
  isWhatIf: boolean
}

/** A name that starts with the query comes first, then one that holds it, then a value that does. */
export function matching<Item extends { name: string; value: string | null }>(
  items: readonly Item[],
  query: string,
): readonly Item[] {
  const wanted = query.trim().toLowerCase()
  if (wanted === '') return items
  const ranks: Item[][] = [[], [], []]
  for (const item of items) {
    const at = item.name.toLowerCase().indexOf(wanted)
    if (at >= 0) ranks[at === 0 ? 0 : 1]?.push(item)
    else if (item.value?.toLowerCase().includes(wanted)) ranks[2]?.push(item)
  }
  return ranks.flat()
}

/** Those that the file uses, then the project's own, and the compiler's hundreds last. */
export function byInterest(macros: readonly MacroInForce[]): MacroInForce[] {
  const rank = ({ uses, origin }: MacroInForce): number => (uses > 0 ? 0 : origin.kind === 'predefined' ? 2 : 1)
  return macros.toSorted((a, b) => rank(a) - rank(b) || (a.name < b.name ? -1 : 1))
}

/** The project's own names before those of compilers and systems, which begin with an underscore. */
export function ownFirst(switches: readonly Switch[]): Switch[] {
  const rank = ({ name }: Switch): number => (name.startsWith('_') ? 1 : 0)
  return switches.toSorted((a, b) => rank(a) - rank(b))
}

export function withWhatIfs(switches: readonly Switch[], whatIfs: WindowSelection['macros'] = []): SwitchState[] {
  return switches.map((entry) => {
    const whatIf = whatIfs.find(({ name }) => name === entry.name)
    return { ...entry, value: whatIf ? whatIf.value : (entry.macro?.value ?? null), isWhatIf: whatIf !== undefined }
  })
}

export function isOn(value: string | null | undefined): boolean {
  return typeof value === 'string' && value.trim() !== '0'
}

/** The what-if that flips a switch; undefined when dropping its present what-if does that. */
export function flipped({ value, macro }: SwitchState): string | null | undefined {
  if (isOn(value) !== isOn(macro?.value)) return undefined
  return isOn(value) ? null : '1'
}
