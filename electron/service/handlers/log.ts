import { readLog } from '../../workspace/files/text-file'
import type { Area, Handlers, Session } from '../types'

export function logHandlers({ workspace }: Session): Handlers<Area<'log'>> {
  return {
    'log.read': async ({ path }) => readLog(await workspace.reach(path), path, workspace.config.encoding),
    async 'log.map'(params) {
      await workspace.prepare(params.selection)
      return workspace.query('mapLog', params)
    },
  }
}
