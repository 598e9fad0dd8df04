import { setTimeout as delay } from 'node:timers/promises'
import stripAnsi from 'strip-ansi'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { HIGH_MARK } from '../../../electron/terminal/screen'
import { createTerminals } from '../../../electron/terminal/terminals'
import type { Command } from '../../../electron/terminal/types'
import { grantTrust } from '../../../electron/workspace/trust'
import { tempFolder } from '../../support/folders'
import { needs } from '../../support/tools'
import { eventually, familyIn, isAlive, script, stubbornFamily } from './programs'

/** Terminals with a window on them, which acknowledges what it gets unless it is frozen. */
function watchedTerminals(files = {}) {
  const { root, at } = tempFolder(files)
  const folder = grantTrust(root)
  const window = { shown: '', frozen: false }
  const terminals = createTerminals((event, payload) => {
    if (event !== 'terminal.output') return
    const { id, data } = payload as { id: string; data: string }
    window.shown += data
    if (!window.frozen) setImmediate(() => terminals.acknowledge(id, data.length))
  })
  onTestFinished(() => terminals.dispose())
  terminals.attach('run')
  return {
    terminals,
    window,
    folder,
    at,
    run: (command: Command, signal = new AbortController().signal) => terminals.run.run(folder, command, signal),
    shows: (text: string) => eventually(() => expect(stripAnsi(window.shown.slice(-5000))).toContain(text)),
    thaw() {
      window.frozen = false
      terminals.acknowledge('run', window.shown.length)
    },
  }
}

test('a program has a terminal of the right size, and reads from it', async () => {
  const { terminals, run, shows } = watchedTerminals()
  terminals.resize('run', 91, 17)
  const running = run(
    script(`console.log(process.stdout.columns + ' by ' + process.stdout.rows)
      process.stdin.once('data', (typed) => { console.log('twice is ' + 2 * typed); process.exit(7) })`),
  )
  await shows('91 by 17')
  expect(terminals.list().map(({ running }) => running)).toEqual([false, true])
  terminals.input('run', '21\r')
  expect(await running).toEqual({ exitCode: 7, output: expect.stringContaining('twice is 42') })
  expect(terminals.list().map(({ running }) => running)).toEqual([false, false])
})

test('a program gets its arguments and its input file as they are', async () => {
  const { run, at } = watchedTerminals({ "it's $in.txt": 'from the file' })
  const args = ['a b', '$HOME', '"', '*', '']
  const code = 'console.log(JSON.stringify([fs.readFileSync(0, "utf8"), ...process.argv.slice(1)]))'
  const { output } = await run(script(code, { input: at("it's $in.txt") }, ...args))
  expect(JSON.parse(output)).toEqual(['from the file', ...args])
})

test('stopping ends the whole tree, and one tab runs one thing at a time', async () => {
  const { run, window } = watchedTerminals()
  const stop = new AbortController()
  const running = run(script(stubbornFamily({ detached: true })), stop.signal)
  const family = await familyIn(() => window.shown)
  await expect(run(script('0'))).rejects.toMatchObject({ code: 'busy' })
  stop.abort()
  expect((await running).exitCode).toBeNull()
  expect(family.filter(isAlive)).toEqual([])
})

test('a missing program is refused, and the tab is free again', async () => {
  const { run } = watchedTerminals()
  await expect(run(script('', { argv: ['no-such-program'] }))).rejects.toMatchObject({ code: 'missing-tool' })
  expect((await run(script('0'))).exitCode).toBe(0)
})

test('written text is kept for a window that attaches later', () => {
  const { terminals } = watchedTerminals()
  terminals.build.write('one\ntwo\r\n')
  expect(terminals.attach('build')).toBe('one\r\ntwo\r\n')
  expect(() => terminals.attach('constructor')).toThrow('closed')
})

describe.runIf(process.platform !== 'win32' && needs('yes', 'seq'))('on POSIX', () => {
  const command = (...argv: string[]) => script('', { argv })

  test('`yes` waits for the window, and Ctrl-C ends it', async () => {
    const { terminals, run, window, thaw } = watchedTerminals()
    window.frozen = true
    const running = run(command('yes'))
    await eventually(() => expect(window.shown.length).toBeGreaterThan(HIGH_MARK))
    const sent = window.shown.length
    await delay(300)
    expect(window.shown).toHaveLength(sent)
    terminals.input('run', '\x03')
    thaw()
    const { exitCode, output } = await running
    expect(exitCode).toBe(130)
    expect(output).not.toContain('left out')
  })

  test('`yes` can be stopped while it waits', async () => {
    const { run, window } = watchedTerminals()
    window.frozen = true
    const stop = new AbortController()
    const running = run(command('yes'), stop.signal)
    await eventually(() => expect(window.shown.length).toBeGreaterThan(HIGH_MARK))
    stop.abort()
    expect((await running).exitCode).toBeNull()
  })

  test.each([18_000, 20_000, 24_000, 200_000])(
    'none of %i lines is lost when the window lags at the exit',
    async (count) => {
      const { run, window, thaw, shows } = watchedTerminals()
      window.frozen = true
      const running = run(command('seq', String(count)))
      await delay(500)
      thaw()
      const expected = Array.from({ length: count }, (_, index) => `${index + 1}\n`).join('')
      expect((await running).output === expected).toBe(true)
      await shows(`\n${count}\r\n`)
      expect(window.shown.replaceAll('\r', '') === expected).toBe(true)
    },
  )

  test('a paste far larger than the terminal holds arrives whole', async () => {
    const { terminals, run } = watchedTerminals()
    const running = run(command('sh', '-c', 'sleep 0.2; echo "<$(($(wc -l)))>"'))
    terminals.input('run', `${'a line of input\r'.repeat(20_000)}\x04`)
    expect((await running).output.slice(-100)).toContain('<20000>')
  })

  test('a crash gives 128 plus its signal', async () => {
    const { run } = watchedTerminals()
    expect((await run(command('sh', '-c', 'kill -s FPE $$'))).exitCode).toBe(136)
  })

  async function openShell() {
    vi.stubEnv('SHELL', '/bin/sh')
    onTestFinished(() => void vi.unstubAllEnvs())
    const watched = watchedTerminals()
    return { ...watched, shell: await watched.terminals.openShell(watched.folder) }
  }

  test('a shell starts in the project, and its tab goes when it exits', async () => {
    const { terminals, shell, folder, shows } = await openShell()
    expect(shell).toEqual({ id: 'shell-1', kind: 'shell', title: 'sh 1', running: true })
    terminals.input(shell.id, 'echo "<$(pwd)>"\r')
    await shows(`<${folder.root}>`)
    terminals.input(shell.id, 'exit\r')
    await eventually(() => expect(terminals.list().map(({ id }) => id)).toEqual(['build', 'run']))
  })

  test('closing a shell ends its background jobs', async () => {
    const { terminals, shell, window } = await openShell()
    terminals.input(shell.id, 'sleep 600 & echo family $$ $!.\r')
    const family = await familyIn(() => window.shown)
    await terminals.close(shell.id)
    expect(family.filter(isAlive)).toEqual([])
    expect(terminals.list()).toHaveLength(2)
  })
})
