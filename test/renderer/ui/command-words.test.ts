import fc from 'fast-check'
import { expect, test } from 'vitest'
import { joinWords, splitWords } from '../../../renderer/ui/command-words'

test.each([
  ['  a   b ', ['a', 'b']],
  ['"two words" c', ['two words', 'c']],
  [`-DNAME='"x y"'`, ['-DNAME="x y"']],
  ['C:\\data\\in.dat $HOME *.f a|b', ['C:\\data\\in.dat', '$HOME', '*.f', 'a|b']],
  ["it's", ["it's"]],
  ['""', ['']],
  ['', []],
])('splits %s', (line, words) => {
  expect(splitWords(line)).toEqual(words)
})

test('joining and splitting gives the words back', () => {
  const word = fc.string({ unit: fc.constantFrom('a', ' ', '"', "'", '\\', '$', '1') })
  fc.assert(
    fc.property(fc.array(word), (words) => void expect(splitWords(joinWords(words))).toEqual(words)),
    { seed: 1 },
  )
})
