import { expect, test } from 'vitest'
import { previewEdits } from '../../../renderer/dialogs/preview-edits'

test('shows the changed lines with their numbers, whatever the order of the edits', () => {
  const edits = [
    { file: 'a.f', from: 12, to: 13, insert: 'G' },
    { file: 'a.f', from: 8, to: 8, insert: 'new\n' },
  ]
  const lines = previewEdits('a\nb\nc\nd\ne\nf\ng', edits)
  expect(lines.map(({ line, sign, text }) => `${line}${sign}${text}`)).toEqual([
    '3 c',
    '4 d',
    '5+new',
    '5 e',
    '6 f',
    '7-g',
    '8+G',
  ])
})
