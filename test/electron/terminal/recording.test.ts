import { expect, test } from 'vitest'
import { Recording } from '../../../electron/terminal/recording'

test.each([
  [['abc', 'defgh'], 'abcdefgh'],
  [['abcdefghi'], 'abcd\r\n[1 characters of output left out]\r\nfghi'],
  [['abcd', 'e\nf\ng', '\nh\n'], 'abcd\r\n[6 characters of output left out]\r\nh\n'],
])('keeps both ends of %j', (chunks, expected) => {
  const recording = new Recording(4)
  for (const chunk of chunks) recording.add(chunk)
  expect(recording.text()).toBe(expected)
})
