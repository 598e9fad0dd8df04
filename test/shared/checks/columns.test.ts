import { expect, test } from 'vitest'
import { text } from '../../support/folders'
import { card, check, END, expectTrap, flush } from './checking'

const fixed = (...lines: string[]) => ({ 'a.f': text(...lines, END) })
const preprocessed = (...lines: string[]) => ({ 'a.F': text(...lines, END) })

test.each([
  ['eight digits that an operator needs', fixed(flush('2.0 *', '16777216')), 'a.f:1', '16777216', true],
  ['a factor of eight characters', fixed(flush('y ', '*1000000')), 'a.f:1', '*1000000', true],
  ['the action of an IF', fixed(card('      if (a(i) .gt. 0)', 'RETURN')), 'a.f:1', 'RETURN', true],
  ['the label of a jump', fixed(card('      if (a .gt. 0) go to', '90')), 'a.f:1', '90', true],
  ['an operand before a continuation', fixed(card('      x = a +', 'b'), '     & - c'), 'a.f:1', 'b', true],
  ['accents that take two bytes', fixed(`${"      print *, 'Höhe',".padEnd(69)}125`), 'a.f:1', '5', true],
  [
    'a line with a macro, under Intel',
    preprocessed('#define A 1', flush('A+12', '34')),
    'a.F:2',
    '34',
    true,
    'ifx-linux',
  ],
  [
    'a card number drawn in by a short macro',
    preprocessed('#define GRID_POINTS 9', card('      n = GRID_POINTS', '00000020')),
    'a.F:2',
    '00000020',
    false,
  ],
])('truncated-line finds %s', (...trap) => expectTrap('truncated-line', trap))

const DECK = [
  '      COMMON /A/ X,',
  `     1${'Y,Z'.padStart(66)}`,
  '      X = 1.0 +',
  `     1${'2.0'.padStart(66)}`,
  '',
  END,
]

test.each([
  ['left-aligned', (n) => `${n}0`],
  ['right-aligned', (n) => `${n}0`.padStart(8)],
  ['named', (n) => `FLOW ${n}`],
  ['dotted', (n) => (n % 2 ? `FIX12.${n}` : `SOLV.${n * 7}`)],
  ['signed', (n) => `+000000${n}`],
  ['bracketed', (n) => `V2(${n})`],
  ['dated', () => '03/12/84'],
  ['wide', (n) => `HYDRO        ${n}`],
])('%s card numbers are no findings', (_, field) => {
  expect(check({ 'a.f': text(...DECK.map((line, index) => card(line, field(index + 1)))) }, 'gfortran')).toEqual([])
})

test.each([
  ['a mark between an operator and its operand', fixed(card('      x = 1 +', 'MOD1'), '     & 2')],
  ['a mark after a star that ends a statement', fixed(card('      print *', 'MOD1'))],
  ['a card name that is a macro too', preprocessed('#define MAIN 1000', card('      k = 1', 'MAIN  10'))],
  ['a card number pushed further out', preprocessed('#define N 1000', card('      k = N', '00000020'))],
  ['a line that its macro makes fit', preprocessed('#define LONGNAME 1', flush('LONGNAME + 12', '34'))],
])('no finding for %s', (_, files) => {
  expect(check(files, 'gfortran')).toEqual([])
})
