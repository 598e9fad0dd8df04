import { rmSync, statSync, utimesSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { compiled, places, project } from '../../support/built-project'
import { projectFile, text } from '../../support/folders'
import { needs } from '../../support/tools'

const tank = (depth: string, body: string) =>
  text(
    'module tank',
    `integer, parameter :: depth = ${depth}`,
    'contains',
    'integer function level()',
    `level = ${body}`,
    'end function',
    'end module',
  )
const settings = (more = {}) =>
  projectFile({ targets: { gauge: { sources: ['src/*'], includeDirs: ['inc'], ...more } } })
const files = {
  'src/gauge.f90': text('use tank', 'print *, depth, level(), offset()', 'end').replace(
    'use tank',
    'use tank\ninteger offset',
  ),
  'src/offset.F': text('      integer function offset()', '#include "outer.h"', '      offset = SHIFT', '      end'),
  'src/tank.f90': tank('5', '1'),
  'inc/outer.h': text('#include "inner.h"'),
  'inc/inner.h': text('#ifndef SHIFT', '#define SHIFT 7', '#endif'),
  ...settings(),
}
const OUT = '.fortlens/gauge/gfortran'

describe.runIf(needs('gfortran'))('a second build', () => {
  test('does just what each change calls for', async () => {
    const p = project(files)
    const rewrite = (name) => p.write(name, p.read(name))
    const keepingItsDate = (name, content) => {
      const { atime, mtime } = statSync(p.at(name))
      p.write(name, content)
      utimesSync(p.at(name), atime, mtime)
    }
    const all = ['gauge.f90', 'offset.F', 'tank.f90']
    const changes = [
      ['the first build', () => {}, all, '5 1 7'],
      ['nothing', () => {}, [], '5 1 7'],
      ['a file saved as it was', () => rewrite('src/tank.f90'), [], '5 1 7'],
      ['the body of a module procedure', () => p.write('src/tank.f90', tank('5', '2')), ['tank.f90'], '5 2 7'],
      [
        'a module, with its old size and date',
        () => keepingItsDate('src/tank.f90', tank('6', '2')),
        ['gauge.f90', 'tank.f90'],
        '6 2 7',
      ],
      [
        'a nested include',
        () => p.write('inc/inner.h', p.read('inc/inner.h').replace('7', '8')),
        ['offset.F'],
        '6 2 8',
      ],
      [
        'a new include that hides the old',
        () => p.write('src/outer.h', text('#define SHIFT 9')),
        ['offset.F'],
        '6 2 9',
      ],
      ['a deleted program', () => rmSync(p.at(`${OUT}/gauge`)), [], '6 2 9'],
      ['a damaged object', () => p.write(`${OUT}/.objects/offset.F.o`, 'half'), ['offset.F'], '6 2 9'],
      ['a deleted module file', () => rmSync(p.at(`${OUT}/.modules/tank.mod`)), ['tank.f90'], '6 2 9'],
      [
        'an option',
        () => p.write('fortlens.json', settings({ configuration: 'release' })['fortlens.json']),
        all,
        '6 2 9',
      ],
    ]
    for (const [change, make, recompiled, printed] of changes) {
      make()
      const result = await p.run()
      expect([change, compiled(result), result.printed]).toEqual([change, recompiled, printed])
    }
    expect((await p.build()).commands).toEqual([])
    expect(compiled(await p.build({ rebuild: true }))).toEqual(all)
  })

  test('keeps the warnings of files that it does not compile, once each', async () => {
    const routine = (name) => text(`      subroutine ${name}`, "      include 'wait.inc'", '      end')
    const p = project({
      'main.f': text('      call a', '      call b', '      end'),
      'a.f': routine('a'),
      'b.f': routine('b'),
      'wait.inc': text('      pause'),
    })
    expect(places(await p.build(), 'warning')).toEqual(['wait.inc:1'])
    p.write('main.f', text('      call b', '      call a', '      end'))
    const again = await p.build()
    expect([compiled(again), places(again, 'warning')]).toEqual([['main.f'], ['wait.inc:1']])
  })

  test.each([
    ['removed', (p) => rmSync(p.at('src/tank.f90'))],
    ['renamed', (p) => p.write('src/tank.f90', tank('5', '1').replace('tank', 'vat'))],
  ])('does not find a module that was %s', async (_, change) => {
    const p = project(files)
    await p.build()
    change(p)
    expect(places(await p.build())).toEqual(['src/gauge.f90:1'])
    expect(p.find(/tank\.mod$/)).toEqual([])
  })

  test('does not keep a removed source in a library', async () => {
    const p = project({
      'main.f90': text('call spare', 'end'),
      'lib/spare.f90': text('subroutine spare', 'end'),
      'lib/other.f90': text('subroutine other', 'end'),
      ...projectFile({
        targets: { main: { sources: ['main.f90'], uses: ['parts'] }, parts: { kind: 'library', sources: ['lib/*'] } },
      }),
    })
    expect((await p.build()).ok).toBe(true)
    rmSync(p.at('lib/spare.f90'))
    expect(places(await p.build())).toEqual(['main.f90:1'])
  })

  test('takes in a what-if macro, and takes it out again', async () => {
    const p = project(files)
    expect((await p.run({ macros: [{ name: 'SHIFT', value: '3', origin: { kind: 'what-if' } }] })).printed).toBe(
      '5 1 3',
    )
    expect((await p.run()).printed).toBe('5 1 7')
  })

  test('is listed by a dry run, which needs no trust and writes nothing', async () => {
    const p = project(files)
    const before = p.find(/./)
    expect(compiled(await p.build({ dryRun: true, trusted: false }))).toHaveLength(3)
    expect(p.find(/./)).toEqual(before)
    await p.build()
    p.write('src/tank.f90', tank('9', '1'))
    expect(compiled(await p.build({ dryRun: true }))).toEqual(['gauge.f90', 'tank.f90'])
  })
})
