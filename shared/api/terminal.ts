import { z } from 'zod'
import { takes } from './request'

/** The terminals `build` and `run` are always there; shells come and go. */
export interface TerminalInfo {
  id: string
  kind: 'build' | 'run' | 'shell'
  title: string
  /** Whether a process is attached. */
  running: boolean
}

const id = z.string()
const cells = z.int().min(1).max(2000)

export const terminalRequests = {
  'terminal.list': takes({}).gives<TerminalInfo[]>(),
  'terminal.openShell': takes({}).gives<TerminalInfo>(),
  /** Asks for `terminal.backlog`, and starts flow control afresh. */
  'terminal.attach': takes({ id }).gives(),
  'terminal.input': takes({ id, data: z.string() }).gives(),
  'terminal.resize': takes({ id, columns: cells, rows: cells }).gives(),
  /** Sent once output is parsed; a process that gets far ahead of this is paused. */
  'terminal.acknowledge': takes({ id, length: z.int().min(0) }).gives(),
  'terminal.close': takes({ id }).gives(),
}

export interface TerminalEvents {
  /** The recent output, from which `terminal.output` continues. An event, as replies and events may pass each other. */
  'terminal.backlog': { id: string; data: string }
  'terminal.output': { id: string; data: string }
  'terminals.changed': TerminalInfo[]
}
