import { expect, test } from 'vitest'
import { codeLines } from '../../../renderer/compare/code-lines'

test('blank lines go, and the rest keep their numbers', () => {
  const shown = codeLines({ text: '\n  A = 1  \n \n  B = 2\n', numbers: [1, 2, 3, 7, 8] })
  expect(shown).toEqual({ text: '  A = 1\n  B = 2', numbers: [2, 7] })
})
