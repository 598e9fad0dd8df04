import { preprocess } from '@shared/preprocess/preprocess'
import { LineMemory } from '@shared/preprocess/traditional/line-memory'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { inputs, read, unfold } from './reading'
import { SOUP, traditionalSoup } from './soup'

/** Reads each text with what the earlier ones have left in memory, and gives the results. */
function readInTurn(texts: string[]) {
  const lines = new LineMemory()
  return texts.map((text) => {
    const result = preprocess(...inputs(text), { lines })
    expect(result).toEqual(read(text))
    return result
  })
}

test('a line that an edit leaves alone is not expanded again', () => {
  const texts = ['#define N 1¦x = N¦y¦end', '#define N 1¦x = N¦y = N¦end']
  const [before, after] = readInTurn(texts.map(unfold))
  expect(after?.lines[0]?.text).toBe('x = 1')
  expect(after?.lines[0]?.pieces).toBe(before?.lines[0]?.pieces)
})

test.each([
  ['a definition', '#define N 1¦N¦end', '#define N 2¦N¦end'],
  ['a comment that parts two parameters', '#define J(a,b) a/**/b¦J(1,2)¦end', '#define J(a,b) ab¦J(1,2)¦end'],
  ['a branch', '#define N 1¦#if 1¦#undef N¦#endif¦N /**/¦end', '#define N 1¦#if 0¦#undef N¦#endif¦N /**/¦end'],
  ['a counter', 'x¦__COUNTER__¦end', '__COUNTER__¦__COUNTER__¦end'],
  ['the numbering', '#line 5¦__LINE__¦end', '#line 7¦__LINE__¦end'],
  ['the bracket on the next line', '#define F(x) x¦F¦y¦end', '#define F(x) x¦F¦(1)¦end'],
  ['what follows the last line', '#define F(x) x¦F', '#define F(x) x¦F¦(1)'],
  ['a line before a faulty one', '#define F(x) x¦a¦F(1,2)¦end', '#define F(x) x¦b¦F(1,2)¦end'],
])('an edit to %s gives what a fresh reading does', (_, before, after) => {
  readInTurn([before, after, before].map(unfold))
})

test('so do random edits to random programs', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(1)), { minLength: 3, maxLength: 6 })
  const property = fc.property(traditionalSoup, traditionalSoup, edits, (source, other, edits) => {
    const [lines, spare] = [source.split('\n'), other.split('\n')]
    const edited = edits.map(([at, from, removed]) => {
      lines.splice(at % lines.length, removed, spare[from % spare.length] ?? '')
      return lines.join('\n')
    })
    readInTurn([source, ...edited])
  })
  fc.assert(property, SOUP)
})
