import { planBuild } from '@shared/build/plan'
import { expect, test } from 'vitest'
import { projectFile, text } from '../../support/folders'
import { memoryProject } from '../../support/memory-project'

function plan(files, profile?) {
  const model = memoryProject({ ...projectFile({ targets: { app: { sources: ['**/*.{f,F,f90}'] } } }), ...files })
  return planBuild(model, model.target({ target: 'app', profile }), { buildDir: 'out' })
}

const module = (name, ...uses) => text(`module ${name}`, ...uses.map((used) => `use ${used}`), 'end')

test.each(['gfortran', 'flang', 'ifort-windows'])('under %s each step comes after what it reads', (profile) => {
  const { steps } = plan(
    { 'a.f90': text('use b', 'end'), 'b.f90': module('b', 'c', 'mpi'), 'c.f90': module('c') },
    profile,
  )
  expect(steps.slice(0, 3).map(({ subject }) => subject)).toEqual(['c.f90', 'b.f90', 'a.f90'])
  expect(steps[1]).toMatchObject({ after: [steps[0].output], inputs: ['b.f90', ...steps[0].byproducts] })
  expect(steps[3]).toMatchObject({ kind: 'link', after: [steps[2].output, steps[1].output, steps[0].output] })
})

test('all output is in the build folder, under names that differ even when case is ignored', () => {
  const routine = text('      subroutine s', '      end')
  const paths = ['x.f', 'x.F', 'old/x.f', 'a b.f', 'a_b.f', 'aux.f']
  const { steps } = plan(Object.fromEntries(paths.map((path) => [path, routine])))
  const outputs = steps.map(({ output }) => output.toLowerCase())
  expect(new Set(outputs).size).toBe(paths.length + 1)
  expect(outputs.filter((output) => !/^out\/[\w./-]+$/.test(output) || output.includes('/aux.'))).toEqual([])
  for (const step of steps.slice(0, -1)) expect(step.argv).toContain(step.subject)
})

test.each([
  [
    'a cycle',
    { 'a.f90': module('a', 'b'), 'b.f90': module('b', 'c'), 'c.f90': module('c', 'a') },
    'c.f90:2',
    /a → b → c → a/,
  ],
  [
    'a module defined twice',
    { 'a.f90': module('m'), 'b.f90': `\n${module('M')}` },
    'b.f90:2',
    /'m' is defined twice, by a.f90 and by b.f90/,
  ],
])('%s is a located error', (_, files, place, message) => {
  const { steps, errors } = plan(files)
  expect(steps).toEqual([])
  expect(errors.map((error) => [`${error.file}:${error.line}`, error.message])).toEqual([
    [place, expect.stringMatching(message)],
  ])
})

test('a module used in its own file is no cycle', () => {
  expect(plan({ 'a.f90': module('a') + module('b', 'a') }).steps[0].after).toEqual([])
})

test('a target with no sources is refused', () => {
  expect(() => plan({})).toThrow(/no source files/)
})

test('a copy stays in the build folder, wherever its includes lead', () => {
  const { steps } = plan({
    'a.F': text('#include "../up.h"', '#include "SIZE.H"', '      end'),
    'size.h': '',
    '../up.h': '',
    '/up.h': '',
  })
  const { files, folder } = steps[0].staging
  expect(files.map(({ path }) => path)).toEqual(['a.F', '../up.h', 'SIZE.H'].map((name) => `${folder}/project/${name}`))
})
