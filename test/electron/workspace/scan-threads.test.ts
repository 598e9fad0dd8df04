import { expect, onTestFinished, test, vi } from 'vitest'
import { scanThreads } from '../../../electron/workspace/analysis/scan-threads'
import { text } from '../../support/folders'
import { memoryProject } from '../../support/memory-project'

test('a thread reports the facts of what it is given', async () => {
  const model = memoryProject({ 'a.F90': text('subroutine a', '#include "b.h"', 'end'), 'b.h': text('call b(1)') })
  const settings = model.settings('a.F90', {})
  const job = { key: 'first', file: model.reader.read('a.F90'), options: model.preprocessOptions(settings) }
  const thread = scanThreads.start()
  onTestFinished(thread.stop)
  thread.give({ jobs: [], includes: [model.reader.read('b.h')] })
  thread.give({ jobs: [job], includes: [] })

  const report = await vi.waitUntil(() => thread.collect()[0], { timeout: 60_000 })
  expect(report).toEqual({ key: 'first', facts: model.facts(settings), read: ['a.F90', 'b.h'], respelled: [] })
})
