import { pickPath } from '../actions/folders'
import { openDialog } from '../state/dialogs'

export function openExecutable(): Promise<void> {
  const question = { kind: 'file', title: 'Open a program that carries its source' } as const
  return pickPath(question, (path) => openDialog('executable', { path }))
}
