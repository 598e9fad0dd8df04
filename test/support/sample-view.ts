import { buildFileView } from '@shared/view/file-view'
import { subjectOf } from '@shared/view/subject'
import { memoryProject } from './memory-project'

/** The view of main.F, made by the real engine. */
export function viewOf(files: Record<string, string>, profile?: string) {
  const model = memoryProject(files)
  const { result, options } = subjectOf(model, { path: 'main.F', selection: { profile } })
  return buildFileView(result, 'main.F', options, model.reader)
}
