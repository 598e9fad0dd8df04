import type { Diagnostic } from '@shared/diagnostics/types'
import { create } from 'zustand'
import { mergeProblems, problemKey } from './merge-problems'

type Source = 'config' | 'build' | 'log' | 'index'

interface ProblemsStore {
  /** From every source, each mistake once, files with errors first. */
  problems: Diagnostic[]
  /** The one last visited. */
  current?: Diagnostic
  found: Record<Source, readonly Diagnostic[]>
  /** Those of the files on view, which follow typing. */
  live: ReadonlyMap<string, readonly Diagnostic[]>
}

const NONE: ProblemsStore = {
  problems: [],
  current: undefined,
  found: { config: [], build: [], log: [], index: [] },
  live: new Map(),
}

export const useProblems = create<ProblemsStore>(() => NONE)

function update(change: Partial<ProblemsStore>): void {
  const { found, live, current } = { ...useProblems.getState(), ...change }
  const stillIndexed = found.index.filter(({ file }) => file === undefined || !live.has(file))
  const problems = mergeProblems([found.config, found.build, found.log, ...live.values(), stillIndexed])
  const currentKey = current && problemKey(current)
  useProblems.setState({
    found,
    live,
    problems,
    current: current && problems.find((p) => problemKey(p) === currentKey),
  })
}

export function setProblems(source: Source, diagnostics: readonly Diagnostic[]): void {
  const { found } = useProblems.getState()
  if (diagnostics.length + found[source].length > 0) update({ found: { ...found, [source]: diagnostics } })
}

/** These stand in for what the index says about the file, until they are replaced by none. */
export function setLiveProblems(file: string, diagnostics: readonly Diagnostic[]): void {
  const live = new Map(useProblems.getState().live)
  if (diagnostics.length > 0) live.set(file, diagnostics)
  else if (!live.delete(file)) return
  update({ live })
}

export function setCurrentProblem(diagnostic: Diagnostic): void {
  const key = problemKey(diagnostic)
  useProblems.setState(({ problems }) => ({ current: problems.find((p) => problemKey(p) === key) ?? diagnostic }))
}

export function forgetProblems(): void {
  useProblems.setState(NONE)
}
