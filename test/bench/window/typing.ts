import { execFile } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { devNull } from 'node:os'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { promisify } from 'node:util'
import type { Page } from '@playwright/test'
import { ROOT } from '../../../scripts/lib/run.js'
import { startElectron } from '../../e2e/support/hosts'
import { timeCall } from '../commands'
import type { Bench, Trial } from '../types'
import { percentile } from './percentile'

const FILE = 'long.F'
/** Typed on a new line in each round. The right pane shows it as it is, so every key can be looked for there. */
const STATEMENT = 'FLUX=FLUX+AREA(I,J)*SPEED(I,J)/(1.0+DRAG(I)*0.25)'
/** A quick typist. */
const KEY_INTERVAL_MS = 80

/** A source, and the line after which to type. */
export interface Manuscript {
  text: string
  line: number
}

/** Opens a folder that holds the source alone, with the cursor at the end of its line. */
export async function openAtLine(bench: Bench, { text, line }: Manuscript) {
  const folder = bench.scratch()
  writeFileSync(join(folder, FILE), text)
  const running = await startElectron(ROOT, folder, { ...process.env, FORTLENS_HOME: bench.scratch() })
  const { page } = running
  try {
    await page.locator('[data-pane=result] .cm-line').nth(1).waitFor({ timeout: 120_000 })
    await page.keyboard.press('Control+G')
    await page.getByRole('textbox', { name: 'Go to line' }).fill(`${line}:999`)
    await page.keyboard.press('Enter')
    return { ...running, folder }
  } catch (error) {
    await running.kill()
    throw error
  }
}

/** Each round gives the 95th percentile of its keys, Enter among them. */
export async function typingTrial(bench: Bench, name: string, manuscript: Manuscript): Promise<Trial> {
  const { page, kill, folder } = await openAtLine(bench, manuscript)
  const all: number[] = []
  return {
    async work() {
      const times = await typeStatement(page)
      all.push(...times)
      return { seconds: percentile(times, 95) / 1000 }
    },
    async baseline() {
      // The window's own checks follow a pause in typing, and must not weigh on this.
      await delay(1500)
      return timeCall(() => promisify(execFile)('gfortran', ['-E', '-o', devNull, FILE], { cwd: folder }))
    },
    async close() {
      const [median, high] = [50, 95].map((percent) => percentile(all, percent).toFixed(1))
      bench.note(`${name}: of all ${all.length} keys, the median is ${median} ms and the 95th percentile ${high} ms.`)
      await kill()
    },
  }
}

/** The milliseconds that each key took. */
async function typeStatement(page: Page): Promise<number[]> {
  const times: number[] = []
  for (const [index, key] of ['Enter', ...STATEMENT].entries()) {
    const watch = await page.evaluateHandle(watchNextKey, STATEMENT.slice(0, index))
    await page.keyboard.press(key)
    await delay(KEY_INTERVAL_MS)
    times.push(await watch.evaluate(({ milliseconds }) => milliseconds))
  }
  return times
}

/** Runs in the page. From the key event's own time to the right pane's line at the cursor reading `expected`. */
function watchNextKey(expected: string) {
  const pane = document.querySelector('[data-pane=result]') as Element
  const milliseconds = new Promise<number>((resolve, reject) => {
    let pressedAt = NaN
    addEventListener('keydown', ({ timeStamp }) => (pressedAt = timeStamp), { capture: true, once: true })
    const observer = new MutationObserver(() => {
      if (Number.isNaN(pressedAt) || pane.querySelector('.cm-activeLine')?.textContent?.trim() !== expected) return
      resolve(performance.now() - pressedAt)
      observer.disconnect()
    })
    observer.observe(pane, { subtree: true, childList: true, characterData: true, attributes: true })
    setTimeout(() => reject(new Error(`The right pane never showed "${expected}".`)), 30_000)
  })
  return { milliseconds }
}
