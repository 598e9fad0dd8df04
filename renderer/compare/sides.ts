import type { Profile } from '@shared/profiles/types'

/** One side of a comparison. Without a target, each file is seen through the first that holds it. */
export interface Side {
  target?: string
  profile: string
}

export interface Sides {
  left: Side
  right: Side
}

/** The profile that someone porting from `profile` most likely wants beside it: another system, another compiler. */
export function likelyRival(profile: Profile, profiles: readonly Profile[]): Profile {
  const compilesAlike = (other: Profile): boolean => 'fortran' in other.compilers === 'fortran' in profile.compilers
  const isWindows = ({ system }: Profile): boolean => system === 'windows'
  const distance = (other: Profile): number =>
    (compilesAlike(other) ? 4 : 0) +
    (isWindows(other) === isWindows(profile) ? 0 : 2) +
    (other.family === profile.family ? 0 : 1)
  return (
    profiles.filter(({ name }) => name !== profile.name).toSorted((a, b) => distance(b) - distance(a))[0] ?? profile
  )
}
