import { runChild } from './child'
import { onText } from './piped'
import { Recording } from './recording'
import type { Console } from './types'

/** The command line's own streams. Fortlens writes to `stream`; a command gets all three as they are. */
export function streamConsole(stream: 'stdout' | 'stderr'): Console {
  const destination = process[stream]
  return {
    colour: destination.isTTY === true && destination.hasColors(),
    write: (text) => void destination.write(text),
    clear() {},
    async run(_folder, command, signal) {
      const output = new Recording()
      const exitCode = await runChild(command, {
        signal,
        stdin: 'inherit',
        stdout: 'inherit',
        connect({ stderr }) {
          stderr?.pipe(process.stderr)
          onText(stderr, (text) => output.add(text))
        },
      })
      return { exitCode, output: output.text() }
    },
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
    async run(_folder, command, signal) {
      const output = new Recording()
      const exitCode = await runChild(command, {
        signal,
        stdin: 'inherit',
        stdout: 'pipe',
        connect(child) {
          for (const stream of ['stdout', 'stderr'] as const) {
            onText(child[stream], (text) => {
              output.add(text)
              captured[stream].add(text)
            })
          }
        },
      })
      return { exitCode, output: output.text() }
    },
  }
}
