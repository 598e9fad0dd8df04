import { buildFileView } from '@shared/view/file-view'
import { subjectOf } from '@shared/view/subject'
import { withWholeExpansions } from '../../../../renderer/editor/linking/whole-expansions'
import { memoryProject } from '../../../support/memory-project'

/** The view of main.F, made by the real engine. */
export function viewOf(files: Record<string, string>, profile?: string) {
  const model = memoryProject(files)
  const { result, options } = subjectOf(model, { path: 'main.F', selection: { profile } })
  return withWholeExpansions(buildFileView(result, 'main.F', options, model.reader))
}
