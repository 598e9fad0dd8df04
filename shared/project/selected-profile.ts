import { entryOf } from '../memo'
import { DEFAULT_PROFILE, resolveProfile } from '../profiles/resolve'
import type { Profile } from '../profiles/types'
import type { ProjectConfig } from './schema'
import type { Selection } from './types'

export function selectedProfile(config: ProjectConfig, { profile, target }: Selection): Profile {
  const chosen = target === undefined ? Object.values(config.targets ?? {})[0] : entryOf(config.targets, target)
  return resolveProfile(profile ?? chosen?.profile ?? DEFAULT_PROFILE, config)
}
