import type { ProjectConfig } from '@shared/project/schema'
import { targetFamily } from '@shared/project/target-family'
import type { TargetSummary } from '@shared/project/types'

/** The named target, then the libraries that it uses, directly or not. */
export function builtWith(name: string, targets: readonly TargetSummary[], config: ProjectConfig): TargetSummary[] {
  return targetFamily(config, name).flatMap((each) => targets.filter((target) => target.name === each))
}
