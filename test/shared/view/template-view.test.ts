import { buildTemplateView } from '@shared/view/template-view'
import { expect, test } from 'vitest'
import { memoryProject } from '../../support/memory-project'

const generation = { template: 'm.tpl', output: '.fortlens/m.f90', command: ['expand'] }

function viewOf(template: string[], generated?: string[]) {
  const files = { 'm.tpl': template.join('\n'), ...(generated && { [generation.output]: generated.join('\n') }) }
  return buildTemplateView(memoryProject(files), generation, {})
}

test.each([
  ['dropped lines get blanks', ['% a', 'k = 1', '% b'], ['k = 1'], ['1 ', '2 k = 1', '3 '], true],
  [
    'a loop stays beside its body',
    ['% for', 'k = k + $I', '% end', 'end'],
    ['k = k + 1', 'k = k + 2', 'end'],
    ['1 ', '2 k = k + 1', '2 k = k + 2', '3 ', '4 end'],
    false,
  ],
  [
    'markers decide',
    ['a', '$:twice()', 'b'],
    ['# 1 "m.tpl"', 'a', 'x', '# 2 "m.tpl"', 'y', 'b'],
    ['1 # 1 "m.tpl"', '1 a', '2 x', '2 # 2 "m.tpl"', '2 y', '3 b'],
    true,
  ],
])('%s', (_, template, generated, rows, exact) => {
  const view = viewOf(template, generated)
  expect(view.text.split('\n').map((text, index) => `${view.beside[index]} ${text}`)).toEqual(rows)
  expect(view.generated).toEqual({ path: generation.output, exact, missing: false })
})

test('a substitution is linked to its text, and what follows it to where it was', () => {
  expect(viewOf(['k = $SIZE + 1'], ['k = 9 + 1']).links).toEqual([
    {
      result: { line: 1, column: 5, endColumn: 6 },
      original: { line: 1, column: 5, endLine: 1, endColumn: 10 },
      macro: '$SIZE',
    },
    { result: { line: 1, column: 6, endColumn: 10 }, original: { line: 1, column: 10, endLine: 1, endColumn: 14 } },
  ])
})

test('before the generator has run, the view is blank and says so', () => {
  expect(viewOf(['a', 'b'])).toMatchObject({ text: '\n', beside: [1, 2], generated: { missing: true } })
})
