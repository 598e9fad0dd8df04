import type { BuildProgress, BuildResult, RunResult } from '@shared/build/types'
import { create } from 'zustand'

interface BuildStore {
  progress: BuildProgress
  /** Of the last build in this window, for as long as its target and profile stay selected. */
  result?: BuildResult | RunResult
}

export const IDLE: BuildProgress = { phase: 'idle', done: 0, total: 0 }

export const useBuild = create<BuildStore>(() => ({ progress: IDLE }))
