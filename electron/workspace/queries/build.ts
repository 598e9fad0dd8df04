import { outlineBuild, requireCompilable } from '@shared/build/outline'
import { planInOutputDir } from '@shared/build/plan'
import type { BuildOutline, BuildPlan } from '@shared/build/types'
import type { Progress } from '@shared/progress'
import type { ProjectModel, Selection } from '@shared/project/types'

interface Params {
  selection: Selection
}

export const buildQueries = {
  /** With `compiling`, it refuses a target that the profile cannot compile. */
  outlineBuild(model: ProjectModel, params: Params & { compiling?: boolean }, progress: Progress): BuildOutline {
    const target = model.target(params.selection, progress)
    if (params.compiling) requireCompilable(target)
    return outlineBuild(model, target)
  },

  planBuild(model: ProjectModel, { selection }: Params, progress: Progress): BuildPlan {
    return planInOutputDir(model, model.target(selection, progress), progress)
  },
}
