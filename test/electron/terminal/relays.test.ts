import { readFileSync, realpathSync, rmSync } from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { Relays } from '../../../electron/terminal/relays'
import { tempFolder } from '../../support/folders'
import { needs } from '../../support/tools'
import { eventually, familyIn, isAlive, script, stubbornFamily } from './programs'

function openRelays(signal = new AbortController().signal) {
  const relays = new Relays(signal)
  onTestFinished(() => relays.close())
  return relays
}

test('each command gets its own exit status and output', async () => {
  const relays = openRelays()
  const run = (code: number) =>
    relays.run(script(`fs.writeSync(1, 'out${code} '); fs.writeSync(2, 'é'); process.exitCode = ${code}`))
  const outcomes = [...(await Promise.all([run(0), run(3)])), await run(200)]
  expect(outcomes).toMatchObject([0, 3, 200].map((exitCode) => ({ exitCode, output: `out${exitCode} é` })))
})

test.each([
  [
    'words that a shell would read',
    ['two words', ' edges ', '"a"', "'", '$HOME', '$(id)', '*', '', 'a\\', '; true', 'éÁāあ'],
  ],
  ['a line break', ['one\ntwo']],
  ['a thousand words', Array.from({ length: 1000 }, (_, index) => `${index}.o`)],
])('arguments arrive as they are: %s', async (_, args) => {
  const { output } = await openRelays().run(script('console.log(JSON.stringify(process.argv.slice(1)))', {}, ...args))
  expect(JSON.parse(output)).toEqual(args)
})

test('each command has its own folder and variables, and an empty input', async () => {
  const relays = openRelays()
  for (const name of ['FC', 'FFLAGS', 'BASH_FUNC_module%%']) {
    const { root } = tempFolder({})
    const code = `console.log(JSON.stringify([process.cwd(), process.env['${name}'], fs.readFileSync(0, 'utf8')]))`
    const { output } = await relays.run(script(code, { directory: root, environment: { ...process.env, [name]: 'x' } }))
    expect(JSON.parse(output)).toEqual([realpathSync(root), 'x', ''])
  }
})

test('a program that is not there is refused', async () => {
  await expect(openRelays().run(script('', { argv: ['no-such-compiler'] }))).rejects.toMatchObject({
    code: 'missing-tool',
  })
})

test('aborting ends a stubborn family, and starts nothing more', async () => {
  const stop = new AbortController()
  const relays = openRelays(stop.signal)
  const { at } = tempFolder({ ids: '' })
  const code = `console.log = (text) => fs.writeFileSync(process.argv[1], text); ${stubbornFamily()}`
  const running = relays.run(script(code, {}, at('ids')))
  const family = await familyIn(() => readFileSync(at('ids'), 'utf8'))
  stop.abort()
  expect((await running).exitCode).toBeNull()
  expect(family.filter(isAlive)).toEqual([])
  expect(await relays.run(script('console.log(1)'))).toMatchObject({ exitCode: null, output: '' })
})

describe.runIf(process.platform === 'linux' && needs('sh'))('on Linux', () => {
  const shell = (code: string) => script('', { argv: ['sh', '-c', code] })
  const relayOf = async (relays: Relays) => Number((await relays.run(shell('echo $PPID'))).output)

  test('one shell starts commands in turn, and ends when closed', async () => {
    const relays = openRelays()
    const relay = await relayOf(relays)
    expect(relay).not.toBe(process.pid)
    expect((await relays.run(shell('kill -s SEGV $$'))).exitCode).toBe(139)
    expect(await relayOf(relays)).toBe(relay)
    relays.close()
    await eventually(() => expect(isAlive(relay)).toBe(false))
  })

  test('one shell serves every folder, even one that has been made anew', async () => {
    const relays = openRelays()
    const { at, write } = tempFolder()
    const relay = await relayOf(relays)
    for (const name of ['one', 'two', 'one']) {
      rmSync(at(name), { recursive: true, force: true })
      write(`${name}/note`, name)
      const { output } = await relays.run({ ...shell('cat note; echo " $PPID"'), directory: at(name) })
      expect(output).toBe(`${name} ${relay}\n`)
    }
  })

  test('a shell that is killed fails its command, and is replaced', async () => {
    const relays = openRelays()
    expect((await relays.run(shell('kill -s KILL $PPID'))).exitCode).toBe(137)
    expect(await relays.run(shell('echo again'))).toEqual({ exitCode: 0, output: 'again\n' })
  })
})
