import { preprocess } from '@shared/preprocess/preprocess'
import { buildFileView } from '@shared/view/file-view'
import { applyPatch, patchBetween } from '@shared/view/patch'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { DIALECT_NAMES, inputs, type Setup, unfold } from '../preprocess/reading'
import { noise, SOUP } from '../preprocess/soup'

function view(source: string, setup?: Setup, path?: string) {
  const [main, options, reader] = inputs(source, setup)
  return buildFileView(preprocess(main, options, reader), path ?? main, options, reader)
}

const files = {
  'a.h': unfold('#define N 42¦i = N¦#include "b.h"¦include \'c.h\''),
  'b.h': unfold('b'),
  'c.h': unfold('c'),
}
const source = unfold('#include "a.h"¦#ifdef X¦dead¦#else¦k = N + j¦#endif')

test('included text stands under its line, and dead lines are blank', () => {
  expect(view(source, { files })).toMatchObject({
    text: unfold("¦i = 42¦¦b¦include 'c.h'¦c¦¦¦¦k = 42 + j¦"),
    beside: [1, 1, 1, 1, 1, 1, 2, 3, 4, 5, 6, 7],
    numbers: [1, 2, 3, 1, 4, 1, 2, 3, 4, 5, 6, 7],
    includes: [
      { file: 'a.h', header: 1, first: 2, last: 6, depth: 1 },
      { file: 'b.h', header: 3, first: 4, last: 4, depth: 2 },
      { file: 'c.h', header: 5, first: 6, last: 6, depth: 2 },
    ],
    inactive: [{ first: 3, last: 3 }],
    conditions: [
      { line: 2, value: false },
      { line: 4, value: true },
    ],
  })
})

test('expansions and the text that they move are linked', () => {
  const { links, includedLinks } = view(source, { files })
  expect(links).toEqual([
    {
      result: { line: 10, column: 5, endColumn: 7 },
      original: { line: 5, column: 5, endLine: 5, endColumn: 6 },
      macro: 'N',
    },
    { result: { line: 10, column: 7, endColumn: 11 }, original: { line: 5, column: 6, endLine: 5, endColumn: 10 } },
  ])
  expect(includedLinks).toEqual([
    {
      result: { line: 2, column: 5, endColumn: 7 },
      original: { line: 2, column: 5, endLine: 2, endColumn: 6 },
      macro: 'N',
    },
  ])
})

test('an include file is shown as its includer reads it', () => {
  expect(view(source, { files }, 'a.h')).toMatchObject({
    text: unfold("¦i = 42¦¦b¦include 'c.h'¦c"),
    preprocessed: true,
  })
  expect(view(source, { files }, 'c.h')).toMatchObject({ text: 'c\n', preprocessed: false })
})

test('a file that nothing live includes is dead', () => {
  expect(view('k', { files }, 'b.h')).toMatchObject({ text: '\n', inactive: [{ first: 1, last: 2 }] })
})

test('every line of any text has a row, in order', () => {
  const property = fc.property(noise, noise, fc.constantFrom(...DIALECT_NAMES), (source, header, dialect) => {
    const { text, beside } = view(source, { dialect, files: { 'i.h': header } })
    expect(beside).toHaveLength(text.split('\n').length)
    expect(beside.filter((line, row) => line !== beside[row - 1])).toEqual(
      source.split('\n').map((_, index) => index + 1),
    )
  })
  fc.assert(property, SOUP)
})

const sent = (value) => JSON.parse(JSON.stringify(value))

test('a patch turns any view into any other', () => {
  const property = fc.property(noise, noise, noise, noise, (start, old, fresh, end) => {
    const [before, after] = [old, fresh].map((middle) => view(`${start}${middle}${end}\n${source}`, { files }))
    expect(applyPatch(before, sent(patchBetween(before, after)))).toEqual(after)
    expect(applyPatch(before, sent(patchBetween(undefined, after)))).toEqual(after)
  })
  fc.assert(property, SOUP)
})

test.each(['x', '\n', 'N\nN'])('the patch for typing %j does not grow with the file', (typed) => {
  const half = unfold('#if N¦k = N + j¦#else¦dead¦#endif¦').repeat(500)
  const [before, after] = ['', typed].map((middle) => view(`#define N 42\n${half}i = ${middle}\n${half}`))
  const patch = patchBetween(before, after)
  expect(JSON.stringify(patch).length).toBeLessThan(1500)
  expect(applyPatch(before, patch)).toEqual(after)
})
