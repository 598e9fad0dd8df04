import { expect, test } from 'vitest'
import { foldsOf, gapsOf, includeAround, keyedIncludes } from '../../../../renderer/editor/linking/alignment'
import { text } from '../../../support/folders'
import { viewOf } from '../../../support/sample-view'

const headers = {
  'outer.h': text('      A = 1', '#include "inner.h"', '      B = 2'),
  'inner.h': text('      C = 3', '      D = 4'),
}
const main = text('#include "outer.h"', '      X = 0', "      INCLUDE 'inner.h'", '#include "inner.h"', '      END')
const view = viewOf({ ...headers, 'main.F': main })
const keys = keyedIncludes(view).map(({ key }) => key)

test.each([
  { name: 'everything folded', unfolded: [], inSight: 3, gaps: [] },
  { name: 'the outer one unfolded', unfolded: [0], inSight: 4, gaps: [{ line: 1, rows: 3 }] },
  { name: 'the nested one too', unfolded: [0, 1], inSight: 4, gaps: [{ line: 1, rows: 5 }] },
  { name: 'the nested one under a folded parent', unfolded: [1], inSight: 3, gaps: [] },
  { name: 'the second reading of a file alone', unfolded: [3], inSight: 3, gaps: [{ line: 4, rows: 2 }] },
])('gaps with $name', ({ unfolded, inSight, gaps }) => {
  const folds = foldsOf(view, new Set(keys.filter((_, index) => unfolded.includes(index))))
  expect(folds).toHaveLength(inSight)
  expect(gapsOf(view, folds)).toEqual(gaps)
})

test('a line that the preprocessor continues leaves a gap', () => {
  const long = text(`#define SUM ${Array(30).fill('TERM').join('+')}`, '      X = SUM', '      END')
  const continued = viewOf({ 'main.F': long }, 'ifort-linux')
  expect(gapsOf(continued, [])).toEqual([{ line: 2, rows: continued.beside.length - 4 }])
  expect(continued.beside.length).toBeGreaterThan(4)
})

test('keys are distinct, and stay the same when lines move', () => {
  expect(new Set(keys).size).toBe(4)
  expect(keyedIncludes(viewOf({ ...headers, 'main.F': `C A NEW LINE\n${main}` })).map(({ key }) => key)).toEqual(keys)
})

test.each([
  [1, undefined],
  [2, 'outer.h'],
  [3, 'outer.h'],
  [4, 'inner.h'],
  [6, 'outer.h'],
  [7, undefined],
])('line %i of the result comes from %s', (line, file) => {
  expect(includeAround(view, line)?.file).toBe(file)
})
