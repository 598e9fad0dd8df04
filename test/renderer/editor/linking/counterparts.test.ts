import { expect, test } from 'vitest'
import { toOriginal, toResult } from '../../../../renderer/editor/linking/counterparts'
import { text } from '../../../support/folders'
import { viewOf } from '../../../support/sample-view'

const view = viewOf({
  'grid.h': text('#define NX 1000', '#define TWICE(v) (2*v)', '      REAL U'),
  'main.F': text('#include "grid.h"', '      A = NX + TAIL', '      B = TWICE(', 'Q) + R', '      END'),
})
const rows = view.text.split('\n')
const rowOf = (part: string) => rows.findIndex((row) => row.includes(part)) + 1
const at = (part: string) => ({ line: rowOf(part), column: (rows[rowOf(part) - 1]?.indexOf(part) ?? 0) + 1 })

test.each([
  { name: 'text before an expansion', original: { line: 2, column: 7 }, result: at('A = 1000') },
  { name: 'an expansion', original: { line: 2, column: 11 }, result: at('1000'), macro: 'NX' },
  { name: 'text that an expansion moved', original: { line: 2, column: 16 }, result: at('TAIL') },
  { name: 'text after a call of two lines', original: { line: 4, column: 4 }, result: at('+ R') },
  { name: 'a plain line', original: { line: 5, column: 8 }, result: at('ND') },
])('$name leads both ways', ({ original, result, macro }) => {
  expect(toResult(view, original)).toMatchObject(result)
  expect(toOriginal(view, result)).toMatchObject(original)
  expect(toResult(view, original).expansion?.macro).toBe(macro)
})

test('any part of a call leads to its whole expansion', () => {
  const { macro, result } = toResult(view, { line: 4, column: 1 }).expansion ?? {}
  expect(macro).toBe('TWICE')
  expect(result && rows[result.line - 1]?.slice(result.column - 1, result.endColumn - 1)).toMatch(/^\(2\* ?Q\)$/)
})

test('included text leads to its including line', () => {
  expect(toOriginal(view, at('REAL'))).toEqual({ line: 1, column: 1, lineOnly: true })
})
