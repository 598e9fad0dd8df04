import { chmodSync } from 'node:fs'
import { relative } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { runPiped } from '../../../electron/terminal/piped'
import { tempFolder } from '../../support/folders'
import { needs } from '../../support/tools'
import { familyIn, isAlive, script, stubbornFamily } from './programs'

test('gives the exit status and each stream', async () => {
  const heard = { stdout: '', stderr: '' }
  const result = await runPiped(script("console.log('out'); console.error('err'); process.exitCode = 3"), {
    onOutput(text, stream) {
      heard[stream] += text
    },
  })
  expect(result).toMatchObject({ exitCode: 3, stdout: Buffer.from('out\n'), stderr: 'err\n' })
  expect(result.output.split('\n').sort()).toEqual(['', 'err', 'out'])
  expect(heard).toEqual({ stdout: 'out\n', stderr: 'err\n' })
})

test('passes arguments as they are', async () => {
  const args = ['two words', '"quoted"', '$HOME', '%PATH%', '*', '', 'a\\', '; true', 'é']
  const { stdout } = await runPiped(script('console.log(JSON.stringify(process.argv.slice(1)))', {}, ...args))
  expect(JSON.parse(String(stdout))).toEqual(args)
})

test('carries bytes in and out unchanged', async () => {
  const stdin = Buffer.from(Array.from({ length: 500_000 }, (_, index) => index % 256))
  const { stdout } = await runPiped(script('process.stdin.pipe(process.stdout)'), { stdin })
  expect(stdout.equals(stdin)).toBe(true)
})

test('reads a file as input', async () => {
  const { at } = tempFolder({ 'case 1.in': '42\n' })
  expect((await runPiped(script('process.stdin.pipe(process.stdout)', { input: at('case 1.in') }))).output).toBe('42\n')
})

test('takes no harm from a tool that leaves its input unread', async () => {
  expect((await runPiped(script('0'), { stdin: new Uint8Array(5_000_000) })).exitCode).toBe(0)
})

test('joins a character that arrives in two parts', async () => {
  const code = 'fs.writeSync(1, Buffer.of(0xc3)); setTimeout(() => fs.writeSync(1, Buffer.of(0xa9)), 50)'
  expect((await runPiped(script(code))).output).toBe('é')
})

test("keeps Electron's variables from a child", async () => {
  const own = { ELECTRON_RUN_AS_NODE: '1', CHROME_DESKTOP: 'x', APPDIR: '/x', ORIGINAL_XDG_CURRENT_DESKTOP: 'GNOME' }
  const environment = { ...process.env, ...own, XDG_CURRENT_DESKTOP: 'Unity', OMP_NUM_THREADS: '2' }
  const seen = JSON.parse((await runPiped(script('console.log(JSON.stringify(process.env))', { environment }))).output)
  expect(Object.keys(own).filter((name) => name in seen)).toEqual([])
  expect(seen).toMatchObject({ XDG_CURRENT_DESKTOP: 'GNOME', OMP_NUM_THREADS: '2' })
})

test.each([
  [{ argv: ['no-such-compiler'] }, 'missing-tool', /Cannot start no-such-compiler/],
  [{ argv: [] }, 'missing-tool', /Cannot start/],
  [{ argv: [process.execPath, 'a\0b'] }, 'missing-tool', /null bytes/],
  [{ directory: '/no/such/folder' }, 'not-found', /no such folder/],
  [{ input: '/no/such/input' }, 'not-found', /no such file/],
])('refuses %j', async (change, code, message) => {
  await expect(runPiped(script('0', change))).rejects.toMatchObject({ code, message: expect.stringMatching(message) })
})

test('cuts off a tool that prints without end', async () => {
  const flood =
    'const block = Buffer.alloc(1 << 20, 65); (function more() { process.stdout.write(block, e => e || more()) })()'
  await expect(runPiped(script(flood))).rejects.toMatchObject({ code: 'limit' })
})

test.each([
  ['its group', {}],
  ['a session of its own', { detached: true }],
])('aborting ends a stubborn child in %s', async (_where, options) => {
  const stop = new AbortController()
  let output = ''
  const running = runPiped(script(stubbornFamily(options)), {
    signal: stop.signal,
    onOutput: (text) => (output += text),
  })
  const family = await familyIn(() => output)
  stop.abort()
  expect((await running).exitCode).toBeNull()
  expect(family.filter(isAlive)).toEqual([])
})

test('starts nothing once aborted', async () => {
  expect(await runPiped(script('console.log(1)'), { signal: AbortSignal.abort() })).toMatchObject({
    exitCode: null,
    output: '',
  })
})

describe.runIf(process.platform !== 'win32' && needs('sh'))('on POSIX', () => {
  const shell = (code: string) => script('', { argv: ['sh', '-c', code] })

  test('a signal gives 128 plus its number', async () => {
    expect((await runPiped(shell('kill -s SEGV $$'))).exitCode).toBe(139)
  })

  test('a daemon that keeps the pipes open is not waited for', async () => {
    const daemon = Number((await runPiped(shell('sleep 600 & echo $!'))).output)
    onTestFinished(() => void process.kill(daemon))
    expect(isAlive(daemon)).toBe(true)
  })

  test('a program is found by its path from the folder, but never by a relative entry of PATH', async () => {
    const { root, at } = tempFolder({ tool: '#!/bin/sh\necho ran\n' })
    chmodSync(at('tool'), 0o755)
    expect((await runPiped({ argv: ['./tool'], directory: root })).output).toBe('ran\n')
    const environment = { PATH: `.::${relative('.', root)}` }
    await expect(runPiped({ argv: ['tool'], directory: root, environment })).rejects.toMatchObject({
      code: 'missing-tool',
    })
  })

  test('a script whose interpreter is gone is refused', async () => {
    const { root, at } = tempFolder({ tool: '#!/no/such/python\n' })
    chmodSync(at('tool'), 0o755)
    await expect(runPiped({ argv: ['./tool'], directory: root })).rejects.toMatchObject({ code: 'missing-tool' })
  })
})
