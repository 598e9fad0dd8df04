import { Worker } from 'node:worker_threads'
import { expect, onTestFinished, test } from 'vitest'
import { shippedPath } from '../../../electron/folders'
import { WorkerLane } from '../../../electron/workspace/analysis/worker-lane'
import { tempFolder } from '../../support/folders'

const ENDLESS_SEARCH = { name: 'search', params: { query: '(a+)+b', regex: true } }
const search = (query: string) => ({ name: 'search', params: { query } })

function laneWithDraft() {
  const { root } = tempFolder({ 'a.f': `${'a'.repeat(80)}\n`, 'b.f': 'saved\n' })
  const snapshot = {
    root,
    outputDir: '.fortlens',
    config: { version: 1 },
    paths: ['a.f', 'b.f'],
    toolchains: new Map(),
  }
  const workers = []
  const lane = new WorkerLane(
    { snapshot: () => snapshot, drafts: () => new Map([['b.f', { text: 'unsaved\n' }]]) },
    () => {
      workers.push(new Worker(shippedPath('dist', 'main', 'worker.cjs')))
      return workers.at(-1)
    },
  )
  onTestFinished(() => lane.dispose())
  return { lane, workers }
}

test('a worker that dies is reported, and the next one knows the unsaved text', async () => {
  const { lane, workers } = laneWithDraft()
  await lane.ask(search('x'), {})
  const doomed = lane.ask(ENDLESS_SEARCH, {})
  setImmediate(() => workers[0].terminate())
  await expect(doomed).rejects.toThrow(/stopped unexpectedly/)
  expect((await lane.ask(search('unsaved'), {})).matches).toHaveLength(1)
})

test('a query that will not stop is ended by cancelling, and a stale one behind it never starts', async () => {
  const { lane } = laneWithDraft()
  await lane.ask(search('x'), {})
  const controller = new AbortController()
  const answers = [
    lane.ask(ENDLESS_SEARCH, { signal: controller.signal }),
    lane.ask(ENDLESS_SEARCH, { stale: controller.signal }),
  ]
  setImmediate(() => controller.abort())
  expect((await Promise.allSettled(answers)).map(({ reason }) => reason.code)).toEqual(['cancelled', 'cancelled'])
  expect((await lane.ask(search('unsaved'), {})).matches).toHaveLength(1)
})
