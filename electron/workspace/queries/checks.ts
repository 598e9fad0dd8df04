import { checkFile } from '@shared/checks/check-file'
import { checkProject, portability } from '@shared/checks/check-project'
import type { Diagnostic } from '@shared/diagnostics/types'
import type { Progress } from '@shared/progress'
import { withEachHeaderOnce } from '@shared/project/each-header-once'
import { withoutRepeats } from '@shared/project/problems'
import type { ProjectModel, Selection } from '@shared/project/types'
import { type FileRequest, subjectOf } from '@shared/view/subject'

export const checkQueries = {
  checkFile(model: ProjectModel, request: FileRequest): Diagnostic[] {
    const { settings } = subjectOf(model, request)
    if (model.classify(settings.path).role !== 'source') return []
    return withoutRepeats(checkFile(model, settings)).filter(({ file }) => file === request.path)
  },

  checkProject: (model: ProjectModel, params: { selection: Selection }, progress: Progress) =>
    checkProject(withEachHeaderOnce(model), params.selection, progress),

  portability: (model: ProjectModel, params: { selection: Selection; profiles: string[] }, progress: Progress) =>
    portability(withEachHeaderOnce(model), params.selection, params.profiles, progress),
}
