import { type ChildOptions, runChild } from './child'
import { onText } from './piped'
import { Recording } from './recording'
import type { Command, Console, Outcome } from './types'

/** The command line's own streams. Fortlens writes to `stream`; a command gets all three as they are. */
export function streamConsole(stream: 'stdout' | 'stderr'): Console {
  const destination = process[stream]
  return {
    colour: destination.isTTY === true && destination.hasColors(),
    write: (text) => void destination.write(text),
    clear() {},
    run: (_folder, command, signal) =>
      runWithOwnInput(command, signal, 'inherit', ({ stderr }) => stderr?.pipe(process.stderr)),
  }
}

/** Shows nothing, and keeps what commands print. They still read the command line's standard input. */
export function capturingConsole(): Console & { readonly stdout: string; readonly stderr: string } {
  const captured = { stdout: new Recording(), stderr: new Recording() }
  return {
    colour: false,
    write() {},
    clear() {},
    get stdout() {
      return captured.stdout.text()
    },
    get stderr() {
      return captured.stderr.text()
    },
    run: (_folder, command, signal) =>
      runWithOwnInput(command, signal, 'pipe', ({ stdout, stderr }) => {
        onText(stdout, (text) => captured.stdout.add(text))
        onText(stderr, (text) => captured.stderr.add(text))
      }),
  }
}

/** Gives a command the command line's standard input, and records whatever of its output is piped. */
async function runWithOwnInput(
  command: Command,
  signal: AbortSignal,
  stdout: ChildOptions['stdout'],
  connect: ChildOptions['connect'],
): Promise<Outcome> {
  const output = new Recording()
  const exitCode = await runChild(command, {
    signal,
    stdin: 'inherit',
    stdout,
    connect(child) {
      connect(child)
      for (const pipe of [child.stdout, child.stderr]) onText(pipe, (text) => output.add(text))
    },
  })
  return { exitCode, output: output.text() }
}
