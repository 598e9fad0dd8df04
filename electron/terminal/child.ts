import { type ChildProcess, type IOType, spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, openSync } from 'node:fs'
import { constants } from 'node:os'
import { isatty } from 'node:tty'
import { childEnvironment } from './environment'
import { tieToThisProcess } from './lifeline'
import { cannotStart, locateProgram } from './locate'
import { endTreeOnAbort } from './process-tree'
import type { Command } from './types'

/** A daemon that a command leaves behind, such as Wine's server, keeps its pipes open. This much silence ends the wait. */
const SILENCE_MS = 250

export interface ChildOptions {
  signal?: AbortSignal
  stdin: IOType
  stdout: IOType
  /** Called once it runs, to take its streams. Standard error is always a pipe. */
  connect(child: ChildProcess): void
}

/** Runs a command without a terminal of its own, and gives `Outcome.exitCode` once all its output is in. */
export async function runChild(command: Command, options: ChildOptions): Promise<number | null> {
  const { signal } = options
  if (signal?.aborted) return null
  const child = start(command, options)
  if (child.pid === undefined) {
    const [error] = await once(child, 'error')
    throw cannotStart(child.spawnargs[0] ?? '', String(error.message))
  }
  const untie = tieToThisProcess(child.pid)
  const settle = endTreeOnAbort(child.pid, signal)
  options.connect(child)
  const exitCode = await finished(child)
  const stopped = signal?.aborted
  await settle()
  untie()
  return stopped ? null : exitCode
}

function start(command: Command, { stdin, stdout }: ChildOptions): ChildProcess {
  const program = locateProgram(command)
  const [name = '', ...args] = command.argv
  const input = command.input === undefined ? stdin : openSync(command.input, 'r')
  // A group of its own makes orphans findable, but would cut a program off from the user's terminal.
  const sharesTerminal = stdin === 'inherit' && isatty(0)
  try {
    return spawn(program, args, {
      argv0: command.verbatim ? `"${name}"` : name,
      cwd: command.directory,
      env: childEnvironment(command.environment),
      stdio: [input, stdout, 'pipe'],
      detached: process.platform !== 'win32' && !sharesTerminal,
      windowsHide: !sharesTerminal,
      windowsVerbatimArguments: command.verbatim,
    })
  } catch (error) {
    throw cannotStart(name, (error as Error).message)
  } finally {
    if (typeof input === 'number') closeSync(input)
  }
}

function finished(child: ChildProcess): Promise<number> {
  return new Promise((resolve) => {
    child.once('exit', () => closeWhenSilent(child))
    child.once('close', (code, signal) => resolve(code ?? 128 + (signal ? constants.signals[signal] : 0)))
  })
}

function closeWhenSilent(child: ChildProcess): void {
  const pipes = [child.stdout, child.stderr].filter((pipe) => pipe !== null).filter((pipe) => !pipe.destroyed)
  for (const pipe of pipes) {
    let heard = false
    pipe.on('data', () => {
      heard = true
    })
    // Deciding after the next poll for input keeps a busy event loop from passing for silence.
    const timer = setInterval(setImmediate, SILENCE_MS, () => {
      if (!heard && !pipe.isPaused()) pipe.destroy()
      heard = false
    })
    pipe.once('close', () => clearInterval(timer))
  }
}
