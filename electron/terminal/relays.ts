import type { Writable } from 'node:stream'
import { runChild } from './child'
import { ExitMark } from './exit-mark'
import { locateProgram } from './locate'
import { onText, runPiped } from './piped'
import { Recording } from './recording'
import type { Command, Outcome } from './types'

/** Takes a folder and a command as one word a line, ended by the mark. No word is ever parsed as shell code. */
const SCRIPT = `
exec 2>&1
fortlens_mark=$1
set --
while IFS= read -r fortlens_word; do
  if [ "$fortlens_word" = "$fortlens_mark" ]; then
    cd -P "$1" && shift && "$@" </dev/null
    printf '%s%d;' "$fortlens_mark" $?
    set --
  else
    set -- "$@" "$fortlens_word"
  fi
done
`

/** The script's time grows with the square of the number of words. */
const MOST_WORDS = 200

/**
 * Runs many short commands. On Linux, Node.js starts each by copying its whole address space, which takes a fifth as
 * long as compiling a small file. So small shells, one for each command running at once, start them in its place.
 */
export class Relays {
  private readonly all: Relay[] = []

  /** Aborting ends every command's whole process tree. */
  constructor(private readonly signal: AbortSignal) {}

  async run(command: Command): Promise<Outcome> {
    if (!canRelay(command)) return runPiped(command, { signal: this.signal })
    const argv = [locateProgram(command), ...command.argv.slice(1)]
    const variables = JSON.stringify(command.environment ?? process.env)
    let relay = this.all.find((each) => each.isIdle && each.variables === variables)
    if (!relay) {
      relay = new Relay(variables, command.environment, this.signal)
      this.all.push(relay)
    }
    return relay.run([command.directory, ...argv])
  }

  close(): void {
    for (const relay of this.all.splice(0)) relay.close()
  }
}

/** A shell may drop a variable whose name it cannot spell, such as a function that Bash exports. */
function canRelay({ argv, directory, input, environment = process.env }: Command): boolean {
  return (
    process.platform === 'linux' &&
    input === undefined &&
    argv.length <= MOST_WORDS &&
    ![directory, ...argv].some((word) => /[\n\0]/.test(word)) &&
    Object.keys(environment).every((name) => /^[A-Za-z_]\w*$/.test(name))
  )
}

interface Errand {
  output: Recording
  resolve(outcome: Outcome): void
  reject(error: unknown): void
}

class Relay {
  private readonly mark = new ExitMark()
  private input?: Writable | null
  private errand?: Errand
  private hasEnded = false

  constructor(
    readonly variables: string,
    environment: Command['environment'],
    private readonly signal: AbortSignal,
  ) {
    const shell = { argv: ['/bin/sh', '-c', SCRIPT, 'fortlens', this.mark.opening], directory: '/', environment }
    runChild(shell, {
      signal,
      stdin: 'pipe',
      stdout: 'pipe',
      connect: ({ stdin, stdout }) => {
        // If the shell has gone, its exit status tells the rest.
        this.input = stdin?.on('error', () => {})
        onText(stdout, (text) => this.hear(text))
      },
    })
      .finally(() => {
        this.hasEnded = true
      })
      .then(
        (exitCode) => this.finish(exitCode),
        (error: unknown) => this.errand?.reject(error),
      )
  }

  get isIdle(): boolean {
    return !this.errand && !this.hasEnded
  }

  run(words: readonly string[]): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      this.errand = { output: new Recording(), resolve, reject }
      this.input?.write(`${words.join('\n')}\n${this.mark.opening}\n`)
    })
  }

  close(): void {
    this.input?.end()
  }

  private hear(chunk: string): void {
    const { text, exitCode } = this.mark.read(chunk)
    this.errand?.output.add(text)
    // A stopped command is finished only once its whole tree has ended.
    if (exitCode !== undefined && !this.signal.aborted) this.finish(exitCode)
  }

  private finish(exitCode: number | null): void {
    this.errand?.resolve({ exitCode, output: this.errand.output.text() })
    this.errand = undefined
  }
}
