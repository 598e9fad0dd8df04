import { findElectron, testableHosts } from '../../../scripts/lib/window-runtimes.js'
import provideDisplay from '../../e2e/support/global-setup'
import { type Row, type Trial, Unavailable } from '../types'
import { denseSource, realSource } from './manuscripts'
import { scrollingTrial } from './scrolling'
import { startTrial } from './start'
import { typingTrial } from './typing'

/** Gives a trial an Electron and a display, for as long as it lasts. */
async function onDesktop(prepare: (electron: string) => Promise<Trial>): Promise<Trial> {
  const electron = findElectron()
  if (!electron || !testableHosts().includes('electron')) throw new Unavailable('Electron cannot be run here.')
  const stopDisplay = await provideDisplay()
  const leave = (): void => {
    stopDisplay?.()
    if (stopDisplay) delete process.env.DISPLAY
  }
  try {
    const trial = await prepare(electron)
    return { ...trial, close: () => Promise.resolve(trial.close?.()).finally(leave) }
  } catch (error) {
    leave()
    throw error
  }
}

const typing: Row = {
  name: 'typing',
  work: 'a key to the updated right pane, in a 10,000-line file of MUMPS, 95th percentile',
  baseline: 'one `gfortran -E` of the file',
  target: { timeRatio: 3 },
  baselineNeeds: ['gfortran'],
  prepare: (bench) => onDesktop(() => typingTrial(bench, 'typing', realSource(bench.project('mumps'), 10_000))),
}

const denseTyping: Row = {
  ...typing,
  name: 'typing-dense',
  work: 'the same, with a macro or a directive on 8 lines in 20',
  prepare: (bench) => onDesktop(() => typingTrial(bench, 'typing-dense', denseSource(10_000))),
}

const scrolling: Row = {
  name: 'scrolling',
  work: 'a frame, while scrolling a file of 200,000 lines',
  baseline: '4,000 lines',
  target: { timeRatio: 1.2 },
  needs: ['gfortran'],
  prepare: (bench) => onDesktop(() => scrollingTrial(bench, 200_000, 4000)),
}

const start: Row = {
  name: 'start',
  work: 'starting to a window with its file tree',
  baseline: 'an empty Electron window',
  target: { timeRatio: 2 },
  rounds: 11,
  prepare: (bench) => onDesktop((electron) => startTrial(bench, electron)),
}

export const windowRows: readonly Row[] = [typing, denseTyping, scrolling, start]
