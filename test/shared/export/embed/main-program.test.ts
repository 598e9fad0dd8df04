import { callAtStart } from '@shared/export/embed/main-program'
import { expect, test } from 'vitest'
import { text } from '../../../support/folders'
import { memoryProject } from '../../../support/memory-project'
import { MAIN_PROGRAMS } from './main-programs'

function placeOfCall(files: Record<string, string>, openmp = false) {
  const model = memoryProject(files)
  const splice = callAtStart(model.preprocess(model.settings(Object.keys(files)[0], {})), 'hook', openmp)
  return splice && `${splice.path}:${splice.line}`
}

test.each(MAIN_PROGRAMS)('$name', ({ files, at, options }) => {
  expect(placeOfCall(files, options?.openmp)).toBe(at)
})

test('an assignment that may be a statement function is passed over', () => {
  expect(placeOfCall({ 'm.f90': text('use grid', 'a(n) = 0', 'a(1) = 0', 'end') })).toBe('m.f90:3')
})

test('a line that only OpenMP compiles counts only then', () => {
  const files = { 'm.f90': text('integer i', '!$ call threads(2)', 'i = 1', 'end') }
  expect([placeOfCall(files, true), placeOfCall(files, false)]).toEqual(['m.f90:2', 'm.f90:3'])
})

test('a file without a main program gets no call', () => {
  expect(placeOfCall({ 's.f90': text('subroutine s', 'end') })).toBeUndefined()
})
