import { describe, expect, test } from 'vitest'
import { places, project } from '../../support/built-project'
import { projectFile, text } from '../../support/folders'
import { needs } from '../../support/tools'

const generate = (command) =>
  projectFile({
    targets: {
      grid: { sources: ['main.f90'], generate: [{ sources: ['tpl/*.fypp'], command, output: '{stem}.f90' }] },
    },
  })
// biome-ignore lint/suspicious/noTemplateCurlyInString: fypp's own syntax
const cells = text('#:include "counts.inc"', 'module cells', 'integer, parameter :: n = ${COUNT}$', 'end')
const files = {
  'main.f90': text('use cells', 'print *, n', 'end'),
  'tpl/cells.fypp': cells,
  'tpl/counts.inc': text('#:set COUNT = 3'),
}

describe.runIf(needs('gfortran', 'fypp'))('a generator', () => {
  const styles = [[['fypp', '-Itpl']], [['fypp', '{input}']], [['fypp', '-n', '{input}', '{output}']]]

  test.each(styles)('%j runs first, and again when a file that it includes changes', async (command) => {
    const p = project({ ...files, ...generate(command) })
    expect((await p.build({ dryRun: true })).commands.map(({ argv }) => argv[0])).toEqual([
      'fypp',
      'gfortran',
      'gfortran',
      'gfortran',
    ])
    expect((await p.run()).printed).toBe('3')
    expect((await p.build()).commands).toEqual([])
    p.write('tpl/counts.inc', text('#:set COUNT = 4'))
    expect((await p.run()).printed).toBe('4')
  })

  test.each(styles)('%j fails at the line of the template, and leaves no output', async (command) => {
    const p = project({ ...files, ...generate(command) })
    await p.build()
    p.write('tpl/cells.fypp', cells.replace('COUNT', 'UNKNOWN'))
    const result = await p.build()
    expect([result.ok, places(result)[0], p.find(/cells\.f90$/)]).toEqual([false, 'tpl/cells.fypp:3', []])
  })

  test('that is a script runs again when it changes, and its half output is dropped', async () => {
    const p = project({ ...files, ...generate(['./make.sh', '{output}']) })
    p.script('make.sh', 'echo "module cells; integer :: n = 8; end" >"$1"')
    expect((await p.run()).printed).toBe('8')
    p.script('make.sh', 'echo "module ce" >"$1"', 'echo "gave up" >&2', 'exit 2')
    const { diagnostics } = await p.build()
    expect(diagnostics).toMatchObject([
      { file: 'tpl/cells.fypp', exact: false, message: expect.stringContaining('gave up') },
    ])
    expect(p.find(/cells\.f90$/)).toEqual([])
  })

  test('that is not installed is named', async () => {
    const p = project({ ...files, ...generate(['no-such-generator']) })
    await expect(p.build()).rejects.toMatchObject({ code: 'missing-tool', diagnostics: [{ file: 'tpl/cells.fypp' }] })
  })
})
