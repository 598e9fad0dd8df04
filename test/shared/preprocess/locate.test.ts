import { locate } from '@shared/preprocess/locate'
import type { DialectName } from '@shared/preprocess/types'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { read, unfold } from './reading'
import { cSoup, flangSoup, SOUP, traditionalSoup } from './soup'

describe.each<DialectName>(['gfortran', 'intel', 'iso-c'])('%s', (dialect) => {
  const header = unfold('#define BAD oops¦#define WRAP(x) (x + BAD)¦#define WIDE 123456789')

  test.each([
    ['after a macro', 'k = WIDE + oops', '2 oops', []],
    ['in a body', 'k = 1 + BAD', '2 BAD', ['BAD:1']],
    ['in a body within a body', 'k = WRAP(1) + 2', '2 WRAP(1)', ['BAD:1', 'WRAP:2']],
    ['in an argument', 'k = WRAP(WIDE * oops)', '2 oops', ['WRAP:2']],
    ['in an argument on the next line', 'k = WRAP(1 +¦  oops)', '3 oops', ['WRAP:2']],
    ['in the body of a call over two lines', 'k = WRAP(1¦)', '2 WRAP(1', ['BAD:1', 'WRAP:2']],
    ['after a comment and a backslash', 'k /* c */ = \\¦ oops', '3 oops', []],
  ])('a word %s', (_, source, place, macros) => {
    const text = unfold(`#include "d.h"¦${source}`)
    const [line] = read(text, { dialect, files: { 'd.h': header } }).lines
    const at = line.text.indexOf('oops')
    const found = locate(line, at, at + 4)
    expect(`${found.line} ${text.split('\n')[found.line - 1].slice(found.column - 1, found.endColumn - 1)}`).toBe(place)
    expect(found.via.map((step) => `${step.name}:${step.line}`)).toEqual(macros)
  })
})

test('the way leads through macros, then through includes, innermost first', () => {
  const files = { 'a.h': unfold('¦#include "b.h"'), 'b.h': 'k = N' }
  const line = read('#include "a.h"', { files, defines: { N: 'oops' } }).lines[1]
  expect(locate(line, 4, 8)).toEqual({
    ...{ file: 'b.h', line: 1, column: 5, endColumn: 6, exact: true },
    via: [
      { kind: 'macro', name: 'N' },
      { kind: 'include', file: 'a.h', line: 2 },
      { kind: 'include', file: 'm.F90', line: 1 },
    ],
  })
})

test.each([
  ['gfortran', traditionalSoup],
  ['fpt', traditionalSoup],
  ['iso-c', cSoup],
  ['flang', flangSoup],
  ['intel', flangSoup],
] as const)('under %s each character leads back to itself or to a call', (dialect, soup) => {
  const property = fc.property(soup, (source) => {
    const original = source.split('\n')
    const wrong = read(source, { dialect }).lines.flatMap((line) => {
      const kinds = line.pieces?.flatMap(({ text, kind }) => Array(text.length).fill(kind))
      if (kinds) expect(kinds).toHaveLength(line.text.length)
      return [...line.text.slice(0, 100)].flatMap((character, at) => {
        const { line: number, column, via } = locate(line, at, at + 1)
        const there = original[number - 1].slice(column - 1)
        const kind = kinds?.[at] ?? 'copied'
        const fits = kind === 'copied' ? there[0] === character : via.some(({ name = '' }) => there.startsWith(name[0]))
        return fits || kind === 'inserted' ? [] : { text: line.text, at, there }
      })
    })
    expect(wrong).toEqual([])
  })
  fc.assert(property, { ...SOUP, numRuns: SOUP.numRuns / 2, endOnFailure: true })
})
