import { expect, test } from 'vitest'
import { ExitMark } from '../../../electron/terminal/exit-mark'

test('finds the mark wherever the output is split, and leaves other escapes alone', () => {
  const printed = '\x1b[31mred\x1b]0;title\x07\x1b'
  for (let split = 0; split < 70; split++) {
    const mark = new ExitMark()
    const output = `${printed}${mark.wrap([], undefined).at(-2)}130;`
    const parts = [output.slice(0, split), output.slice(split)].map((chunk) => mark.read(chunk))
    expect(parts.map(({ text }) => text).join('')).toBe(printed)
    expect(parts.flatMap(({ exitCode }) => exitCode ?? [])).toEqual([130])
  }
})
