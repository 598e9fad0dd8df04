import { entryOf } from '../memo'
import type { ProjectConfig } from './schema'

/** The names of a target and of every library that it uses, however indirectly; the nearest first. */
export function targetFamily(config: ProjectConfig, name: string): string[] {
  const found = new Set([name])
  for (const user of found) for (const used of entryOf(config.targets, user)?.uses ?? []) found.add(used)
  return [...found]
}
