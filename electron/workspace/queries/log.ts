import { explainMessages } from '@shared/checks/explain-messages'
import { type LogRequest, type MappedLog, mapLog } from '@shared/diagnostics/map-log'
import { withRemedy } from '@shared/diagnostics/with-remedy'
import type { ProjectModel } from '@shared/project/types'

export const logQueries = {
  mapLog(model: ProjectModel, request: LogRequest): MappedLog {
    const { diagnostics, links } = mapLog(model, request)
    const explained = explainMessages(model, diagnostics, request.selection, request.source).map((diagnostic) =>
      withRemedy(model, request, diagnostic),
    )
    const replacements = new Map(diagnostics.map((diagnostic, index) => [diagnostic, explained[index]]))
    return {
      diagnostics: explained,
      links: links.map((link) => ({ ...link, diagnostic: replacements.get(link.diagnostic) ?? link.diagnostic })),
    }
  },
}
