import type { Terminal } from '@xterm/xterm'
import { onEvent, onReconnect, request } from '../service'
import { asRefusal, reportFailure } from '../state/notices'

/** A shell may exit while a request about it is on its way. */
function reportUnlessGone(error: unknown): void {
  if (asRefusal(error).code !== 'not-found') reportFailure(error)
}

/** Joins an xterm to the service's terminal of that id. Returns its own cleanup. */
export function connect(xterm: Terminal, id: string, onOutput: () => void): () => void {
  /** Output that comes before the backlog is already part of it. */
  let attached = false
  /** Old output may hold questions to the terminal, whose answers must not reach the program as typing. */
  let replaying = false

  function sendSize(): void {
    request('terminal.resize', { id, columns: xterm.cols, rows: xterm.rows }).catch(reportUnlessGone)
  }

  function attach(): void {
    attached = false
    sendSize()
    request('terminal.attach', { id }).catch(reportUnlessGone)
  }

  function replay(backlog: string): void {
    attached = replaying = true
    xterm.write(`\x1bc${backlog}`, () => {
      replaying = false
    })
    if (backlog) onOutput()
  }

  const cleanups = [
    onReconnect(attach),
    onEvent('terminal.backlog', ({ id: source, data }) => source === id && replay(data)),
    onEvent('terminal.output', ({ id: source, data }) => {
      if (source !== id || !attached) return
      onOutput()
      // Acknowledging on arrival would hide the backlog from the service.
      xterm.write(data, () => request('terminal.acknowledge', { id, length: data.length }).catch(reportUnlessGone))
    }),
  ]
  xterm.onResize(sendSize)
  xterm.onData((data) => {
    const isReport = replaying && data.startsWith('\x1b')
    if (!isReport) request('terminal.input', { id, data }).catch(reportUnlessGone)
  })
  attach()

  return () => {
    for (const cleanup of cleanups) cleanup()
  }
}
