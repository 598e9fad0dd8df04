import { spawn, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { build } from 'vite'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { eventually, familyIn, isAlive, script, stubbornFamily } from './programs'

// A console's streams and its owner's death can only be seen from outside, so the module is bundled and run.
let bundle: string
beforeAll(async () => {
  const outDir = mkdtempSync(join(tmpdir(), 'fortlens-console-'))
  bundle = join(outDir, 'console.cjs')
  await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias: { '@shared': resolve('shared') } },
    ssr: { noExternal: true },
    build: {
      outDir,
      ssr: 'electron/terminal/stream-console.ts',
      rollupOptions: { output: { format: 'cjs', entryFileNames: 'console.cjs' } },
    },
  })
  return () => rmSync(outDir, { recursive: true })
})

/** Arguments for a Node.js that runs `code` on the console that `make` gives, then `report`. */
const owner = (make: string, code: string, report = '') => [
  '-e',
  `const own = require(${JSON.stringify(bundle)}).${make}
   own.write('note\\n')
   own.run({}, ${JSON.stringify(script(code))}, new AbortController().signal).then((outcome) => { ${report} })`,
]

const ECHO = "fs.writeSync(1, fs.readFileSync(0)); console.error('warning'); process.exitCode = 4"

test("a stream console hands over the command line's streams untouched", () => {
  const input = Buffer.of(0, 0xff, 13, 10, 0xe9)
  const args = owner("streamConsole('stderr')", ECHO, 'console.error(JSON.stringify(outcome))')
  const { stdout, stderr } = spawnSync(process.execPath, args, { input })
  expect(stdout).toEqual(input)
  expect(String(stderr)).toBe('note\nwarning\n{"exitCode":4,"output":"warning\\n"}\n')
})

test('a capturing console shows nothing', () => {
  const args = owner('capturingConsole()', ECHO, 'console.log(JSON.stringify([own.stdout, own.stderr]))')
  const { stdout, stderr } = spawnSync(process.execPath, args, { input: 'typed', encoding: 'utf8' })
  expect([JSON.parse(stdout), stderr]).toEqual([['typed', 'warning\n'], ''])
})

test('children do not outlive a Fortlens that is killed', async () => {
  const fortlens = spawn(process.execPath, owner("streamConsole('stdout')", stubbornFamily()))
  onTestFinished(() => void fortlens.kill())
  let output = ''
  fortlens.stdout.on('data', (bytes) => (output += bytes))
  const family = await familyIn(() => output)
  fortlens.kill('SIGKILL')
  await eventually(() => expect(family.filter(isAlive)).toEqual([]))
})
