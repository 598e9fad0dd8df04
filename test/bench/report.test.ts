import { expect, test } from 'vitest'
import { report } from './report'

const row = { name: 'row', work: 'ours', baseline: 'theirs', target: { timeRatio: 1 / 10, megabytes: 500 } }

test.each([
  ['met', { seconds: 1, megabytes: 400 }, { seconds: 20 }],
  ['MISSED', { seconds: 3, megabytes: 400 }, { seconds: 20 }],
  ['MISSED', { seconds: 1, megabytes: 600 }, undefined],
  ['not known', { seconds: 1, megabytes: 400 }, undefined],
  ['not known', { seconds: 1 }, { seconds: 20 }],
])('a target is %s by %j against %j', (verdict, work, baseline) => {
  expect(report([{ row, work, baseline }], []).split('\n')[1]).toMatch(new RegExp(`  ${verdict}$`))
})
