import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { ROOT } from '../../../scripts/lib/run.js'
import type { Bench, Trial } from '../types'
import { percentile } from './percentile'

const PROBE = join(ROOT, 'test/bench/window/probe.cjs')
const TIME_LIMIT_MS = 120_000

const FILE_TREE = '[role=treeitem]'
const RIGHT_PANE = '[data-pane=result] .cm-line + .cm-line'

const EMPTY_APP = `
const { app, BrowserWindow, Menu } = require('electron')
app.setPath('userData', __dirname + '/data')
Menu.setApplicationMenu(null)
app.whenReady().then(() => new BrowserWindow({ width: 1360, height: 860 }).loadFile(__dirname + '/index.html'))
`

/** From starting the process to the painted file tree of an example that has been open before. */
export async function startTrial(bench: Bench, electron: string): Promise<Trial> {
  const [project, empty] = [bench.scratch(), bench.scratch()]
  cpSync(join(ROOT, 'resources/examples/pipeflow'), project, { recursive: true })
  writeFileSync(join(empty, 'main.cjs'), EMPTY_APP)
  writeFileSync(join(empty, 'index.html'), '<!doctype html><p>Empty</p>')
  const startFortlens = () => timeSights(electron, [ROOT, project], [FILE_TREE, RIGHT_PANE])
  const startEmpty = () => timeSights(electron, [join(empty, 'main.cjs')], ['p'])
  await startFortlens()
  await startEmpty()

  const toBothPanes: number[] = []
  return {
    async work() {
      const [toTree = NaN, toPanes = NaN] = await startFortlens()
      toBothPanes.push(toPanes)
      return { seconds: toTree }
    },
    baseline: async () => ({ seconds: (await startEmpty())[0] ?? NaN }),
    close: async () =>
      bench.note(`start: both panes of the first file are painted after ${percentile(toBothPanes, 50).toFixed(2)} s.`),
  }
}

/** The seconds until each selector is painted. */
async function timeSights(electron: string, args: string[], sights: string[]): Promise<number[]> {
  const switches = ['--disable-gpu', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])]
  const start = performance.now()
  const child = spawn(electron, [...switches, '-r', PROBE, ...args], {
    env: { ...process.env, BENCH_SIGHTS: JSON.stringify(sights) },
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: TIME_LIMIT_MS,
  })
  const seconds: number[] = []
  createInterface(child.stdout).on('line', (line) => {
    if (line.startsWith('seen ')) seconds.push((performance.now() - start) / 1000)
  })
  await once(child, 'close')
  if (seconds.length < sights.length) throw new Error(`The window never showed ${sights[seconds.length]}.`)
  return seconds
}
