import { generationsFor, generatorSteps } from '@shared/build/generator-steps'
import { expect, test } from 'vitest'
import { projectFile } from '../../support/folders'
import { memoryProject } from '../../support/memory-project'

const owner = { target: 'app', buildDir: 'out' }
const others = {
  'lib/a.inc': '$include "b.inc"',
  'lib/b.inc': '#:include "a.inc"',
  'gen.py': 'from lib.tables import x',
  'lib/tables.py': '',
  'my defs.mako': '',
  'unused.inc': '',
}

test.each([
  ['#:include "../lib/a.inc"', ['fypp'], ['lib/a.inc', 'lib/b.inc']],
  ['<%namespace file="my defs.mako"/>', ['mako-render', '{input}'], ['my defs.mako']],
  ['unused.inc', ['python3', './gen.py'], ['gen.py', 'lib/tables.py']],
  ['', ['sh', '-c', 'tool --table=lib/tables.py <{input}'], ['lib/tables.py']],
])('the template %j under %j depends on %j', (template, command, inputs) => {
  const [step] = generatorSteps(
    memoryProject({ ...others, 'src/t.tpl': template }),
    [{ template: 'src/t.tpl', output: 'out/t.f90', command }],
    owner,
  )
  expect(step.inputs).toEqual(['src/t.tpl', ...inputs])
})

test('two templates cannot share one output', () => {
  const generations = ['a.tpl', 'b.tpl'].map((template) => ({ template, output: 'out/t.f90', command: ['cat'] }))
  expect(() => generatorSteps(memoryProject({}), generations, owner)).toThrow(/a.tpl and b.tpl would both/)
})

test.each([
  ['ifort-windows', ['fypp', '-n'], ['fypp', '--line-marker-format=std', '-n']],
  ['ifort-windows', ['fypp', '-n', '--line-marker-format=cpp'], ['fypp', '-n', '--line-marker-format=cpp']],
  ['ifort-windows', ['grep', '-n', 'x'], ['grep', '-n', 'x']],
  ['gfortran', ['fypp', '-n'], ['fypp', '-n']],
])('under %s the generator %j writes markers that the compiler takes', (profile, command, expected) => {
  const generate = [{ sources: ['*.fypp'], command, output: '{stem}.f90' }]
  const model = memoryProject({ 'm.fypp': '', ...projectFile({ targets: { m: { sources: [], generate } } }) })
  expect(generationsFor(model.target({ profile }))[0].command).toEqual(expected)
})
