import { expect, test } from 'vitest'
import { text } from '../../support/folders'
import { viewOf } from '../../support/sample-view'

const macros = ['#define ONE 1', '#define ADD(a,b) (a+b+ONE)', '#define GLUE(a,b) a/**/b+0']

test.each([
  ['X = ADD(P,Q)', [['ADD(P,Q)', '(P+Q+1)']]],
  ['X = ADD(ONE,ADD(P,Q))', [['ADD(ONE,ADD(P,Q))', '(1+(P+Q+1)+1)']]],
  ['X = GLUE(P,Q)', [['GLUE(P,Q)', 'PQ+0']]],
  [
    'X = ADD(P,Q)ADD(R,S)',
    [
      ['ADD(P,Q)', '(P+Q+1)'],
      ['ADD(R,S)', '(R+S+1)'],
    ],
  ],
])('each call in %s has one link', (line, pairs) => {
  const view = viewOf({ 'main.F': text(...macros, line) })
  const row = view.text.split('\n')[macros.length] ?? ''
  const cut = (from: string, { column, endColumn }: { column: number; endColumn: number }) =>
    from.slice(column - 1, endColumn - 1)
  expect(view.links.map(({ original, result }) => [cut(line, original), cut(row, result)])).toEqual(pairs)
})
