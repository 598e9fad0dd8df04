import type { TerminalInfo } from '@shared/api/terminal'
import type { TrustedFolder } from '../workspace/trust'

export interface Command {
  /** Given to the program as it is, with no shell between. */
  argv: readonly string[]
  /** Absolute. */
  directory: string
  environment?: NodeJS.ProcessEnv
  /** An absolute path to read as standard input, in place of the keyboard. */
  input?: string
  /** Windows only: the arguments are already quoted for cmd.exe. */
  verbatim?: boolean
}

export interface Outcome {
  /** Null when it was stopped; 128 plus the number of a signal that killed it. */
  exitCode: number | null
  /** What it printed on both streams; the middle is dropped when it is very long. */
  output: string
}

/** Where a build or a program shows itself: a tab of the window, or the command line's own streams. */
export interface Console {
  /** Whether colour codes are welcome. */
  readonly colour: boolean
  /** Lines end in `\n`. */
  write(text: string): void
  clear(): void
  /** Runs a command attached to this console. Aborting ends its whole process tree. */
  run(folder: TrustedFolder, command: Command, signal: AbortSignal): Promise<Outcome>
}

/** The terminal tabs of one open folder. */
export interface Terminals {
  readonly build: Console
  readonly run: Console
  list(): TerminalInfo[]
  openShell(folder: TrustedFolder): Promise<TerminalInfo>
  attach(id: string): string
  input(id: string, data: string): void
  resize(id: string, columns: number, rows: number): void
  acknowledge(id: string, length: number): void
  close(id: string): Promise<void>
  dispose(): Promise<void>
}
