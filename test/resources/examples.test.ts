import { readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { expect, test } from 'vitest'
import { shippedPath } from '../../electron/folders'
import { commandLineIn } from '../support/command-line'
import { needs } from '../support/tools'

const EXAMPLES = shippedPath('resources', 'examples')

function copyOf(id: string) {
  const root = join(EXAMPLES, id)
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
  const paths = entries.map(({ parentPath, name }) => join(parentPath, name))
  return commandLineIn(Object.fromEntries(paths.map((path) => [relative(root, path), readFileSync(path)])))
}

test('the index lists every example', () => {
  const listed = JSON.parse(readFileSync(join(EXAMPLES, 'index.json'), 'utf8')).map(({ id }: { id: string }) => id)
  expect([...listed, 'index.json'].sort()).toEqual(readdirSync(EXAMPLES).sort())
})

for (const { id, target, tools, input, prints } of [
  { id: 'pipeflow', target: 'pipeflow', tools: ['gfortran'], input: '25\n0\n', prints: /Total +17\.90/ },
  { id: 'avr-pinout', target: 'valve', tools: ['avr-gcc', 'simavr'], prints: /valve node ready/ },
  // Yield in pure shear is at 250 / √3 = 144.3 MPa.
  { id: 'umat', target: 'shear', tools: ['gfortran'], prints: /0\.0020 +144\.48/ },
  { id: 'templated', target: 'harmonic', tools: ['gfortran', 'fypp'], prints: /compensated: 12\.090146/ },
]) {
  test.runIf(needs(...tools))(`${id} builds and runs`, () => {
    const { stdout, stderr } = copyOf(id).cli(['run', '--target', target], { input })
    expect(stdout + stderr).toMatch(prints)
  })
}

test.runIf(needs('gfortran'))("pipeflow's broken target fails once, inside a macro", () => {
  const { diagnostics } = copyOf('pipeflow').json('build', '--target', 'calibrate')
  expect(diagnostics).toMatchObject([{ file: 'src/calibrate.F', via: [{ kind: 'macro', name: 'TRACE' }] }])
})
