import { NOT_ASCII } from '../byte-text'
import { cmdCommands, windowsCommand, windowsPath } from './cmd-shell'
import type { Embedding } from './posix-shell'
import type { Action, Script } from './types'

const IN_BATCH: Embedding = { escape: (text) => text.replaceAll('%', '%%'), variable: (name) => `%${name}%` }

export function batchFile({ about, root, tools, folders, jobs }: Script): string[] {
  const work = [
    `pushd ${IN_BATCH.escape(windowsPath(root)).replace('"', '"%~dp0')} || goto done`,
    ...[...tools].map(([name, argv]) => `set ${name}=${IN_BATCH.escape(windowsCommand(argv))}`),
    '',
    ...folders.flatMap((path) => linesOf({ kind: 'make-folder', path })),
    ...jobs.flatMap(({ title, actions }) => ['', `echo ${literal(title)}`, ...actions.flatMap(linesOf)]),
  ]
  // cmd.exe reads each line in the console's code page of the moment.
  const needsUtf8 = work.some((line) => NOT_ASCII.test(line))
  return [
    '@echo off',
    ...about.map((line) => `rem ${literal(line)}`),
    'setlocal EnableExtensions DisableDelayedExpansion',
    'set BUILD_STATUS=1',
    ...(needsUtf8 ? ['for /f "tokens=2 delims=:." %%p in (\'chcp\') do set BUILD_PAGE=%%p', 'chcp 65001 >nul'] : []),
    ...work,
    '',
    'set BUILD_STATUS=0',
    ':done',
    'popd',
    ...(needsUtf8 ? ['if defined BUILD_PAGE chcp %BUILD_PAGE% >nul'] : []),
    'exit /b %BUILD_STATUS%',
  ]
}

function linesOf(action: Action): string[] {
  const commands = cmdCommands(action, IN_BATCH)
  // A tool that crashes has a negative status, which `if errorlevel 1` would miss.
  const check = 'if %errorlevel% neq 0 goto done'
  if (action.kind === 'copy') return [...commands, check]
  if (action.kind !== 'run') return commands
  const at = action.directory === undefined ? 0 : 1
  return [...commands.map((command, index) => (index === at ? returning(command) : command)), check]
}

/** Without CALL, a tool that is itself a batch file never returns; but CALL would read `%` and `^` a second time. */
function returning(command: string): string {
  return /%%|\^/.test(command) ? command : `call ${command}`
}

function literal(text: string): string {
  return IN_BATCH.escape(text.replace(/["&|<>^()]/g, (sign) => (sign === '"' ? "'" : `^${sign}`)))
}
