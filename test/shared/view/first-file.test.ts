import { firstFile } from '@shared/view/first-file'
import { expect, test } from 'vitest'
import { memoryProject } from '../../support/memory-project'

const [program, routine] = ['      PROGRAM P\n      END\n', '      SUBROUTINE S\n      END\n']
const crowd = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`a${index}.f`, routine]))

test.each([
  ['a main program', { 'a.f': routine, 'src/z.f': program }, 'src/z.f'],
  ['one with directives before one without', { 'a.f': program, 'b.F': `#define N 1\n${program}` }, 'b.F'],
  ['one that is named like it, among many', { ...crowd, 'z/driver.f': program }, 'z/driver.f'],
  ['any source of a library', { README: 'Read me', 'lib/s.f': routine }, 'lib/s.f'],
  ['nothing without sources', { README: 'Read me' }, null],
])('%s', (_name, files, expected) => {
  expect(firstFile(memoryProject(files), {})).toBe(expected)
})

test("the selected target's own", () => {
  const targets = { a: { sources: ['a'] }, b: { sources: ['b/*.f'] } }
  const files = { 'a/p.f': program, 'b/p.f': program, 'fortlens.json': JSON.stringify({ version: 1, targets }) }
  expect(firstFile(memoryProject(files), { target: 'b' })).toBe('b/p.f')
})
