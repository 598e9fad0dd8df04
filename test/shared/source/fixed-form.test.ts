import { splitFixedLine } from '@shared/source/fixed-form'
import type { Layout } from '@shared/source/types'
import { expect, test } from 'vitest'

const wide = 'X'.repeat(66)

test.each<[string, string, Partial<Layout>?]>([
  ['   10 K = 1', 'initial|10||K = 1|'],
  ['     0K = 1', 'initial|||K = 1|'],
  ['     $ + 2', 'continuation||$| + 2|'],
  ['     ! + 2', 'continuation||!| + 2|'],
  ['     # + 2', 'continuation||#| + 2|'],
  ['& + 2', 'continuation||&| + 2|'],
  ['\tK = 1', 'initial|||K = 1|'],
  ['\t1 + 2', 'continuation||1| + 2|'],
  ['\t0K', 'initial|||0K|'],
  ['20\tCONTINUE', 'initial|20||CONTINUE|'],
  [`      ${wide},(`, `initial|||${wide}|,(`],
  [`\t${wide}SEQ`, `initial|||${wide}|SEQ`],
  [`      ${wide}12345678SEQ`, `initial|||${wide}12345678|SEQ`, { lineLength: 80 }],
  [`      ${wide}${wide}`, `initial|||${wide}${wide}|`, { lineLength: 0 }],
  [`${' '.repeat(72)}PUMP0010`, `blank|||${' '.repeat(66)}|PUMP0010`],
  ['\f', 'blank||||'],
  ['', 'blank||||'],
  ['D  10 K = 1', 'initial|10||K = 1|', { dLines: 'code' }],
  ['C$    K = 1', 'initial|||K = 1|', { openmp: true }],
  ['!$   & + 2', 'continuation||&| + 2|', { openmp: true }],
])('the fields of %j', (text, expected, layout) => {
  const line = splitFixedLine(text, { form: 'fixed', lineLength: 72, ...layout })
  const label = text.slice(line.labelFrom, line.labelTo).trim()
  const fields = [label, text[line.mark], text.slice(line.codeFrom, line.codeTo), text.slice(line.codeTo)]
  expect([line.kind, ...fields].join('|')).toBe(expected)
})

test.each([
  ['CALL X', 'comment'],
  ['* note', 'comment'],
  ['  ! note', 'comment'],
  ['         ! note', 'comment'],
  ['D     K = 1', 'comment'],
  ['C$OMP DO', 'comment'],
  ['#ifdef X', 'directive'],
])('%j is a %s', (text, kind) => {
  expect(splitFixedLine(text, { form: 'fixed', lineLength: 72, openmp: true }).kind).toBe(kind)
})
