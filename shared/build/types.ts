import type { Diagnostic } from '../diagnostics/types'

export interface MemoryUse {
  used: number
  /** Unset for an MCU whose size is not known. */
  available?: number
}

export interface BuildResult {
  ok: boolean
  stopped: boolean
  /** Those that ran or, in a dry run, would. */
  commands: { argv: string[] }[]
  /** The main one first. */
  artifacts: string[]
  /** Of the whole target: those of files that were not compiled again are kept. */
  diagnostics: Diagnostic[]
  /** In bytes, for firmware. */
  memory?: { flash: MemoryUse; ram: MemoryUse }
}

export interface RunResult extends BuildResult {
  /** Null when the program never started or was stopped. */
  exitCode: number | null
}

export interface BuildProgress {
  phase: 'planning' | 'building' | 'running' | 'idle'
  done: number
  total: number
}
