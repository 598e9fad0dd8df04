import type { terminalRequests } from '@shared/api/terminal'
import type { Handlers, Session } from '../types'

export function terminalHandlers({ terminals, workspace, emit }: Session): Handlers<keyof typeof terminalRequests> {
  return {
    'terminal.list': () => terminals.list(),
    'terminal.openShell': () => terminals.openShell(workspace.requireTrust()),
    'terminal.attach': ({ id }) => emit('terminal.backlog', { id, data: terminals.attach(id) }),
    'terminal.input': ({ id, data }) => terminals.input(id, data),
    'terminal.resize': ({ id, columns, rows }) => terminals.resize(id, columns, rows),
    'terminal.acknowledge': ({ id, length }) => terminals.acknowledge(id, length),
    'terminal.close': ({ id }) => terminals.close(id),
  }
}
