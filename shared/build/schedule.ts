import type { Step } from './types'

type Job = Pick<Step, 'output' | 'after' | 'cost'>

/** Starting a tool takes about as long as compiling this much source. */
const START_COST = 2000

/**
 * Runs up to `jobs` steps at once, those that head the longest chains first. `steps` must be in dependency order.
 * When `run` gives false, what depends on that step is left out and the rest goes on.
 * When it throws, nothing more is started, and the error is passed on once the running steps have ended.
 */
export async function schedule<S extends Job>(
  steps: readonly S[],
  jobs: number,
  run: (step: S) => Promise<boolean>,
): Promise<void> {
  const queue = new ReadyQueue(steps)
  const running = new Set<Promise<void>>()
  const errors: unknown[] = []
  const start = (step: S): void => {
    const work = run(step)
      .then((succeeded) => (succeeded ? queue.complete(step) : undefined))
      .catch((error: unknown) => void errors.push(error))
      .finally(() => running.delete(work))
    running.add(work)
  }
  do {
    if (running.size > 0) await Promise.race(running)
    while (errors.length === 0 && running.size < jobs) {
      const step = queue.take()
      if (!step) break
      start(step)
    }
  } while (running.size > 0)
  if (errors.length > 0) throw errors[0]
}

interface Node<S> {
  step: S
  dependants: Node<S>[]
  waitingFor: number
  /** The cost of the longest chain that starts here. */
  chain: number
}

class ReadyQueue<S extends Job> {
  private readonly nodes = new Map<string, Node<S>>()
  /** Sorted, with the most urgent last. */
  private readonly ready: Node<S>[]

  constructor(steps: readonly S[]) {
    for (const step of steps) {
      const needs = step.after.flatMap((output) => this.nodes.get(output) ?? [])
      const node: Node<S> = { step, dependants: [], waitingFor: needs.length, chain: 0 }
      for (const needed of needs) needed.dependants.push(node)
      this.nodes.set(step.output, node)
    }
    const lastFirst = [...this.nodes.values()].reverse()
    for (const node of lastFirst)
      node.chain = START_COST + node.step.cost + node.dependants.reduce((most, { chain }) => Math.max(most, chain), 0)
    this.ready = lastFirst.filter(({ waitingFor }) => waitingFor === 0).sort((a, b) => a.chain - b.chain)
  }

  take(): S | undefined {
    return this.ready.pop()?.step
  }

  complete(step: S): void {
    for (const node of this.nodes.get(step.output)?.dependants ?? []) {
      if (--node.waitingFor > 0) continue
      this.ready.splice(this.ready.findLastIndex(({ chain }) => chain < node.chain) + 1, 0, node)
    }
  }
}
