import type { Profile } from '@shared/profiles/types'

const SHOWN = 3
const EVERYDAY = ['gfortran', 'ifort-windows', 'avr-gcc']

/** The few profiles that get a button: the current one, those lately used, the project's own, then the everyday ones. */
export function quickProfiles(profiles: readonly Profile[], recent: readonly string[]): Profile[] {
  const own = profiles.filter(({ name, base }) => name !== base).map(({ name }) => name)
  const known = [...new Set([...recent, ...own, ...EVERYDAY])].filter((name) => profiles.some((p) => p.name === name))
  const chosen = known.slice(0, SHOWN)
  // In their usual order, so that a button does not move when it is pressed.
  return profiles.filter(({ name }) => chosen.includes(name))
}
