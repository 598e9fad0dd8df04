import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { Refusal } from '@shared/refusal'
import { runPiped } from '../terminal/piped'
import { commandInterpreter } from './batch'
import { inScratchFolder } from './scratch'

/** Messages are parsed, so they must be in English. The last is for Microsoft's tools. */
export const UNTRANSLATED = { LANGUAGE: 'C', LC_MESSAGES: 'C', VSLANG: '1033' }

/** Intel's script starts Visual Studio's, which can take most of a minute on a cold disk. */
const SETUP_TIMEOUT_MS = 120_000

// The script's path travels in a variable, which spares it all quoting. `/u` prints UTF-16, so accents survive.
const CAPTURE_BATCH = [
  '@echo off',
  'call "%FORTLENS_SETUP%" intel64 1>&2',
  'if errorlevel 1 exit /b 1',
  '"%ComSpec%" /d /u /c set',
  '',
].join('\r\n')
const CAPTURE_SHELL = 'source "$FORTLENS_SETUP" intel64 >&2 && env -0'

const captured = new Map<string, Promise<NodeJS.ProcessEnv>>()

/** The script that sets up the Intel installation holding `compiler`, unless the user has run it already. */
export function findSetupScript(compiler: string): string | undefined {
  if (process.env.SETVARS_COMPLETED) return undefined
  const names = process.platform === 'win32' ? ['setvars.bat', 'ifortvars.bat'] : ['setvars.sh']
  for (let folder = dirname(compiler); folder !== dirname(folder); folder = dirname(folder)) {
    const script = names.map((name) => join(folder, name)).find((path) => existsSync(path))
    if (script) return script
  }
  return undefined
}

/** Our own environment, after `script` if there is one. A script that succeeds is run only once. */
export function environmentAfter(script: string | undefined): Promise<NodeJS.ProcessEnv> {
  if (script === undefined) return Promise.resolve(process.env)
  const environment = captured.get(script) ?? captureEnvironment(script)
  captured.set(script, environment)
  environment.catch(() => captured.delete(script))
  return environment
}

/** Runs a shell script or batch file, and gives the environment that it leaves. */
export function captureEnvironment(script: string, cmd = [commandInterpreter()]): Promise<NodeJS.ProcessEnv> {
  const isBatch = /\.bat$/i.test(script)
  const argv = isBatch ? [...cmd, '/d', '/c', '.\\capture.bat'] : ['bash', '-c', CAPTURE_SHELL]
  return inScratchFolder({ 'capture.bat': CAPTURE_BATCH }, async (directory) => {
    const command = { argv, directory, environment: { ...process.env, FORTLENS_SETUP: script } }
    const { exitCode, stdout, stderr } = await runPiped(command, { signal: AbortSignal.timeout(SETUP_TIMEOUT_MS) })
    if (exitCode !== 0) {
      throw new Refusal('missing-tool', `${script} failed. Run it in a terminal to see why.\n${stderr}`.trimEnd())
    }
    const entries = isBatch ? stdout.toString('utf16le').split(/\r?\n/) : stdout.toString().split('\0')
    const variables = entries.map((entry) => /^([^=]+)=(.*)$/s.exec(entry)?.slice(1) ?? [])
    return Object.fromEntries(variables.filter(([name]) => name && !/^(FORTLENS_SETUP|PWD)$/.test(name)))
  })
}
