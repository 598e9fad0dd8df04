import { expect, test } from 'vitest'
import { successorOf } from '../../../renderer/state/merge-problems'

const at = (line) => ({ file: 'a.F', line, code: 'truncated-line', message: `Line ${line} is cut.` })

test.each([
  ['stays', [3, 9], 9],
  ['stays when one above it is mended', [9], 9],
  ['moves with its text', [4, 10], 10],
  ['is mended', [3], undefined],
])('the second of two findings %s', (_case, lines, line) => {
  const before = [at(3), at(9)]
  expect(successorOf(before[1], before, lines.map(at))?.line).toBe(line)
})
