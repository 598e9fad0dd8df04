import { entryOf } from '@shared/memo'
import type { ProjectConfig } from '@shared/project/schema'
import type { TargetSummary } from '@shared/project/types'

/** The named target, then the libraries that it uses, directly or not. */
export function builtWith(name: string, targets: readonly TargetSummary[], config: ProjectConfig): TargetSummary[] {
  const names = new Set([name])
  for (const user of names) for (const used of entryOf(config.targets, user)?.uses ?? []) names.add(used)
  return [...names].flatMap((each) => targets.filter((target) => target.name === each))
}
