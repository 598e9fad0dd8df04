import { explain } from '@shared/preprocess/explain'
import { macrosAt } from '@shared/preprocess/macros-at'
import type { DialectName } from '@shared/preprocess/types'
import { expect, test } from 'vitest'
import { inputs, type Setup, unfold } from './reading'

function why(source: string, line: number, setup: Setup = {}, column?: number) {
  const [file, options, reader] = inputs(unfold(source), setup)
  return explain(file, options, reader, { file, line, column })
}

const cell = '#define OFF 1¦#define AT(i, j) a(i+OFF,j)¦x = AT(k,OFF) + OFF'

test.each<[DialectName, string[]]>([
  ['gfortran', ['x = a(k+OFF,OFF) + OFF', 'x = a(k+1,OFF) + OFF', 'x = a(k+1,1) + OFF', 'x = a(k+1,1) + 1']],
  ['iso-c', ['x = AT(k,1) + OFF', 'x = a(k+OFF,1) + OFF', 'x = a(k+1,1) + OFF', 'x = a(k+1,1) + 1']],
])('%s takes one macro at a time', (dialect, texts) => {
  const { steps } = why(cell, 3, { dialect })
  expect(steps.map(({ to }) => to)).toEqual(texts)
  expect(steps.map(({ from }) => from)).toEqual(['x = AT(k,OFF) + OFF', ...texts.slice(0, -1)])
  for (const { from, call, macro } of steps) expect(from.slice(call.from, call.to)).toMatch(new RegExp(`^${macro}`))
})

test.each([
  [5, 'AT OFF OFF'],
  [18, 'OFF'],
  [1, 'AT OFF OFF OFF'],
])('column %i narrows the steps to %s', (column, macros) => {
  expect(
    why(cell, 3, {}, column)
      .steps.map(({ macro }) => macro)
      .join(' '),
  ).toBe(macros)
})

test('any line of a call has its steps', () => {
  expect(why('#define F(x) x¦k = F(¦1)', 3).steps).toMatchObject([{ macro: 'F', origin: { kind: 'file', line: 1 } }])
})

test('a condition tells its values, what it tested and what counted as 0', () => {
  const { value, conditions } = why('#if PIN == LED && !defined(OFF)¦#endif', 1, { defines: { PIN: 'SPARE' } })
  expect(value).toBe(true)
  expect(conditions).toMatchObject([
    { steps: [{ macro: 'PIN', origin: { kind: 'target' } }], tested: [{ name: 'OFF' }], zeroNames: ['SPARE', 'LED'] },
  ])
})

test.each([
  [2, false, [1]],
  [4, false, [1]],
  [6, true, [6]],
  [7, true, []],
  [9, false, [6]],
  [11, false, [6]],
])('line %i is active: %s, because of lines %j', (line, active, because) => {
  const result = why('#if 0¦a¦#if 1¦b¦#endif¦#elif 1¦c¦#elif 1¦d¦#else¦e¦#endif', line)
  expect([result.active, result.conditions.map((condition) => condition.line)]).toEqual([active, because])
})

test('a !DEC$ condition is explained too', () => {
  const result = why('!DEC$ IF (level .GT. 2)¦a¦!DEC$ ENDIF', 2, {
    dialect: 'intel',
    enabled: false,
    defines: { LEVEL: '1' },
  })
  expect(result).toMatchObject({ active: false, conditions: [{ steps: [{ to: '(1 .GT. 2)' }], value: false }] })
})

test.each([
  [{ file: 'm.F90', line: 1 }, 'T=0 N=1'],
  [{ file: 'i.h', line: 1 }, 'T=0 N=1'],
  [{ file: 'i.h', line: 2 }, 'T=0 N=2'],
  [{ file: 'm.F90', line: 3 }, 'T=0 N=2'],
  [undefined, 'N=2'],
])('the macros at %j are %s', (at, expected) => {
  const setup = { defines: { T: '0', GONE: null }, files: { 'i.h': unfold('#undef N¦#define N 2') } }
  const macros = macrosAt(...inputs(unfold('#define N 1¦#include "i.h"¦#undef T'), setup), at)
  expect(macros.map(({ name, value }) => `${name}=${value}`).join(' ')).toBe(expected)
})
