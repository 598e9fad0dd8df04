import { explain } from '@shared/preprocess/explain'
import { subjectOf } from '@shared/view/subject'
import { expect, test } from 'vitest'
import { summaryOf } from '../../../renderer/why/summary'
import { text } from '../../support/folders'
import { memoryProject } from '../../support/memory-project'

const cases = [
  ['#define N 2', 'No macro is expanded'],
  ['#if N == 1', 'This condition is false'],
  ['      A = 1', 'the condition of its branch is false'],
  ['#elif N == 2', 'This condition is true'],
  ['      A = N', 'in 1 step.'],
  ['#elif N == 3', 'an earlier one was taken'],
  ['#else', 'an earlier one was taken'],
  ['      A = 3', 'an earlier branch was taken'],
  ['#endif', 'No macro is expanded'],
  ['#ifdef NONE', 'This condition is false'],
  ['#else', 'every condition before it is false'],
  ['#endif', 'No macro is expanded'],
] as const

test.each(cases.map(([source, summary], index) => ({ source, summary, line: index + 1 })))(
  '$line: $source',
  ({ line, summary }) => {
    const model = memoryProject({ 'a.F': text(...cases.map(([source]) => source)) })
    const { options } = subjectOf(model, { path: 'a.F', selection: {} })
    expect(summaryOf(explain('a.F', options, model.reader, { file: 'a.F', line }), true)).toContain(summary)
  },
)
