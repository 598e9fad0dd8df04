import { setTimeout as delay } from 'node:timers/promises'
import type { Page } from '@playwright/test'
import type { Bench, Trial } from '../types'
import { denseSource } from './manuscripts'
import { percentile } from './percentile'
import { openAtLine } from './typing'

const FRAMES = 120
/** Three lines a frame, as a wheel that is spun hard gives. */
const PIXELS_PER_FRAME = 60

/** Each round gives the mean time between frames, while both panes scroll down from the middle of the file. */
export async function scrollingTrial(bench: Bench, lines: number, usualLines: number): Promise<Trial> {
  const long = await openAtLine(bench, denseSource(lines))
  const usual = await openAtLine(bench, denseSource(usualLines)).catch(async (error) => {
    await long.kill()
    throw error
  })
  const all: number[] = []
  const scroll = async (page: Page): Promise<number[]> => {
    // The checks and the compiler's verdict follow the opening of a file, and must not weigh on this.
    await page
      .getByText(/matches/)
      .first()
      .waitFor({ timeout: 120_000 })
    await delay(1500)
    return page.evaluate(timeFrames, [FRAMES, PIXELS_PER_FRAME] as const)
  }
  const meanOf = (times: number[]) => ({ seconds: times.reduce((sum, time) => sum + time) / times.length / 1000 })
  return {
    async work() {
      const times = await scroll(long.page)
      all.push(...times)
      return meanOf(times)
    },
    baseline: async () => meanOf(await scroll(usual.page)),
    async close() {
      bench.note(`scrolling: of all ${all.length} frames, the 95th percentile is ${percentile(all, 95).toFixed(1)} ms.`)
      await Promise.all([long.kill(), usual.kill()])
    },
  }
}

/** Runs in the page. The milliseconds from each frame to the next. */
async function timeFrames([count, pixels]: readonly [number, number]): Promise<number[]> {
  const scroller = document.querySelector('[data-pane=original] .cm-scroller') as Element
  const frame = () => new Promise<number>(requestAnimationFrame)
  const times: number[] = []
  for (let before = await frame(); times.length < count; ) {
    scroller.scrollTop += pixels
    const now = await frame()
    times.push(now - before)
    before = now
  }
  return times
}
