import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { places, project } from '../../support/built-project'
import { projectFile, text } from '../../support/folders'
import { needs } from '../../support/tools'

const utf16 = (content) => Buffer.from(`\ufeff${content}`, 'utf16le')
const main = (include) => text('      implicit none', include, '      print *, n', '      end')
const size = text('      integer n', '      parameter (n = 4)')
const target = (more = {}) => projectFile({ targets: { deck: { sources: ['src/*.F', 'src/*.f90'], ...more } } })

const cases = {
  'a UTF-16 source': { 'src/deck.F': utf16(main('#include "size.h"')), 'src/size.h': size },
  'a bare-CR source': { 'src/deck.F': main("      include 'size.h'").replaceAll('\n', '\r'), 'src/size.h': size },
  'an include that ends in Ctrl-Z': { 'src/deck.F': main("      include 'size.h'"), 'src/size.h': `${size}\x1a` },
  'a UTF-16 include in an include folder': {
    'src/deck.F': main('#include <size.h>'),
    'inc/size.h': utf16(size),
    ...target({ includeDirs: ['inc'] }),
  },
  'an include in another case': { 'src/deck.F': main("      include 'SIZE.H'"), 'src/size.h': size },
  'backslashes, and a neighbour of that include': {
    'src/deck.F': main('#include "..\\Inc\\Outer.h"'),
    'inc/outer.h': text('#include "size.h"'),
    'inc/size.h': size,
  },
  'two includes of one name': {
    'src/deck.F': utf16(main('#include "part.h"').replace('      print', '#include "../b/user.h"\n      print')),
    'a/part.h': text('      integer n'),
    'b/user.h': text('#include "part.h"'),
    'b/part.h': text('      parameter (n = 4)'),
    ...target({ includeDirs: ['a'] }),
  },
}

describe.each([
  ['gfortran', 'gfortran'],
  ['flang', 'flang-new-19'],
])('under %s', (profile, compiler) => {
  describe.runIf(needs(compiler))('a build', () => {
    test.each(Object.entries(cases))('takes %s', async (_, files) => {
      const p = project({ ...target(), ...files })
      const before = p.find(/^(?!\.fortlens)/)
      const result = await p.run({ profile })
      expect(result.printed, result.log).toBe('4')
      expect(p.find(/^(?!\.fortlens)/)).toEqual(before)
    })

    test.each(['.', 'src', 'inc'])('ignores an old module file in %s', async (folder) => {
      const stock = (count) => text('module stock', `integer, parameter :: n = ${count}`, 'end')
      const p = project({
        'src/deck.f90': text('use stock', "include 'show.h'", 'end'),
        'src/stock.f90': stock(1),
        'inc/show.h': text('print *, n'),
        ...target({ includeDirs: ['inc'] }),
      })
      execFileSync(compiler, ['-fsyntax-only', p.at('src/stock.f90')], { cwd: p.at(folder) })
      p.write('src/stock.f90', stock(2))
      expect((await p.run({ profile })).printed).toBe('2')
      p.write('inc/show.h', text('print *, n +'))
      expect(new Set(places(await p.build({ profile })))).toEqual(new Set(['inc/show.h:1']))
    })
  })
})

describe.runIf(needs('gfortran'))('a copy', () => {
  test('leads messages back to the original, and follows its edits', async () => {
    const p = project({
      'src/deck.F': main("      include 'SIZE.H'"),
      'src/size.h': utf16(size.replace('4', 'unset')),
      ...target(),
    })
    const failed = await p.build()
    expect(places(failed)).toEqual(['src/size.h:2'])
    expect(failed.log).not.toContain('.copies')
    p.write('src/size.h', utf16(size))
    expect((await p.run()).printed).toBe('4')
  })

  test('keeps the bytes of a code page', async () => {
    const p = project({ 'deck.f': Buffer.from(`${text("      print *, len('d\xe9bit')", '      end')}\x1a`, 'latin1') })
    expect((await p.run()).printed).toBe('5')
  })

  test.each([
    ['stray bytes in UTF-8', 'gr\xc3\xb6\xc3\x9fe \xc3\xbc\xc3\xa4\xc3\xa9\xc3\xa8\xc3\xa0 \xb0 \xe9'],
    ['signs that have two codes', '\x8cv\x8eZ\x8c\x8b\x89\xca\x82\xf0\x87\x90\x81\xe0'],
    ['bytes that Windows-1252 lacks', 'caf\xe9 \x81\x8d'],
  ])('keeps %s', async (_, bytes) => {
    const source = text(`print '(*(z2.2))', transfer('${bytes}', [0_1])`, 'end')
    const p = project({ 'deck.f90': Buffer.from(`${source}\x1a`, 'latin1') })
    expect((await p.run()).printed.toLowerCase()).toBe(Buffer.from(bytes, 'latin1').toString('hex'))
  })

  test('finds an include outside the project', async () => {
    const outside = project({ 'size.h': utf16(size) })
    const p = project({ 'src/deck.F': main('#include "size.h"'), ...target({ includeDirs: [outside.root] }) })
    expect((await p.run()).printed).toBe('4')
  })

  test('gives __FUNCTION__ its value, with __FILE__, __LINE__ and run-time errors true', async () => {
    const p = project({
      'src/deck.F': text(
        '#include "trace.h"',
        '      call fill(2)',
        '      end',
        '      subroutine fill(k)',
        '      real a(1)',
        '      TRACE',
        '      a(k) = 0',
        '      end',
      ),
      'src/trace.h': text('#define TRACE print *, __FUNCTION__, " ", __FILE__, __LINE__'),
      ...target({ functionMacro: true, boundsChecks: true }),
    })
    const result = await p.run()
    expect([result.printed, places(result)]).toEqual(['fill src/deck.F 6', ['src/deck.F:7']])
  })
})
