import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { BACKLOG_LENGTH, HIGH_MARK, PATIENCE_MS, Screen } from '../../../electron/terminal/screen'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

/** A screen whose window has been sent more than it has parsed, with `late` waiting. */
function floodedScreen({ attached = true } = {}) {
  const sent: string[] = []
  const state = { paused: false }
  const screen = new Screen((data) => sent.push(data))
  screen.source = { pause: () => (state.paused = true), resume: () => (state.paused = false) }
  if (attached) screen.attach()
  screen.write('x'.repeat(HIGH_MARK + 1))
  screen.flush()
  screen.write('late')
  sent.length = 0
  return { screen, sent, state }
}

test('small writes go out together', () => {
  const sent: string[] = []
  const screen = new Screen((data) => sent.push(data))
  for (const letter of 'abc') screen.write(letter)
  vi.runAllTimers()
  expect(sent).toEqual(['abc'])
})

test('the source waits until the window has nearly caught up', () => {
  const { screen, sent, state } = floodedScreen()
  screen.acknowledge(HIGH_MARK / 2)
  expect([state.paused, sent]).toEqual([true, []])
  screen.acknowledge(HIGH_MARK / 2)
  expect([state.paused, sent]).toEqual([false, ['late']])
})

test('a reloaded window starts afresh, and gets nothing twice', () => {
  const { screen, sent, state } = floodedScreen()
  expect(screen.attach().endsWith('xlate')).toBe(true)
  screen.write('new')
  vi.runAllTimers()
  expect([state.paused, sent]).toEqual([false, ['new']])
})

test('a window that never came holds nothing up', () => {
  expect(floodedScreen({ attached: false }).state.paused).toBe(false)
})

test('a window that went away holds nothing up for long, and finds the end if it returns', () => {
  const { screen, sent, state } = floodedScreen()
  vi.advanceTimersByTime(PATIENCE_MS)
  screen.write(`${'a line\r\n'.repeat(BACKLOG_LENGTH)}the end`)
  expect(state.paused).toBe(false)
  screen.acknowledge(HIGH_MARK + 1)
  expect(sent[0]).toMatch(/^\r\n\[\d+ characters of output left out\]\r\na line\r\n.*the end$/s)
  expect(screen.attach().length).toBeLessThan(BACKLOG_LENGTH + 100)
})

test('clearing drops the backlog and resets the terminal', () => {
  const { screen } = floodedScreen()
  screen.clear()
  expect(screen.attach()).toBe('\x1bc')
})
