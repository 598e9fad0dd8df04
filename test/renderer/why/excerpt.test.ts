import { expect, test } from 'vitest'
import { excerpt } from '../../../renderer/why/excerpt'

test.each([
  ['      A = N + 1  ', 10, { before: 'A = ', marked: 'N', after: ' + 1' }],
  [
    `${'a'.repeat(99)}N${'b'.repeat(99)}`,
    99,
    { before: `…${'a'.repeat(60)}`, marked: 'N', after: `${'b'.repeat(60)}…` },
  ],
])('an excerpt of %s', (text, from, parts) => {
  expect(excerpt(text, { from, to: from + 1 })).toEqual(parts)
})
