import { mkdirSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { firmwareSize } from '@shared/build/firmware-size'
import { describe, expect, test } from 'vitest'
import which from 'which'
import { readCarriedSource } from '../../../electron/export/extract'
import { MAIN_PROGRAMS } from '../../shared/export/embed/main-programs'
import { projectFile, tempFolder, text } from '../../support/folders'
import { needs } from '../../support/tools'
import { WINE } from '../../support/wine'
import { embedded, exportFrom, filesIn, run } from './project'

const target = (options: object) => projectFile({ targets: { m: options } })
const carriedPaths = async (program: string) => (await readCarriedSource(program)).files.map(({ path }) => path)
const LONG_PATH = `${'größere Verzeichnisse/'.repeat(6)}note.h`
const NOTE = Buffer.from('\ufeff/* wide */\r\n', 'utf16le')

const JOBS = {
  Fortran: {
    'm.F90': text(
      `#include "${LONG_PATH}"`,
      ...[
        'character(9) :: word',
        'logical :: taken',
        'call get_command_argument(1, word)',
        'inquire (99, opened=taken)',
      ],
      ...["print '(a, l2)', trim(word), taken", 'call exit(3)', 'end'],
    ),
    [LONG_PATH]: NOTE,
  },
  C: {
    'm.c': text(
      `#include "${LONG_PATH}"`,
      '#include <stdio.h>',
      'int main(int n, char **v) { printf("%s F\\n", v[1]); return 3; }',
    ),
    [LONG_PATH]: NOTE,
  },
}

describe.runIf(needs('gfortran', 'gcc', 'g++', 'tar', 'strip'))('with GCC', () => {
  test.each(MAIN_PROGRAMS)('$name', async ({ files, options = {}, prints = 'ran\n' }) => {
    const { program, root, at, archive } = await embedded({ ...files, ...target(options) })
    expect(run(program, { cwd: root, source: 's.tar' })).toMatchObject({ stdout: prints, stderr: '', status: 0 })
    expect(readFileSync(at('s.tar')).equals(archive())).toBe(true)
  })

  test.each(Object.entries(JOBS))('a %s program does its job whatever becomes of its source', async (_, files) => {
    const { program, archive } = await embedded(files)
    const place = tempFolder({ 'results.dat': 'mine\n'.repeat(200), empty: '', 'own/a': 'a' })
    run('tar', { args: ['cf', 'own.tar', 'own'], cwd: place.root })
    run('mkfifo', { args: [place.at('pipe')] })
    const before = filesIn(place.root).map((name) => [name, place.read(name)])
    const job = (source?: string) => run(program, { args: ['hello'], cwd: place.root, source })

    for (const source of [undefined, ''])
      expect(job(source)).toMatchObject({ stdout: 'hello F\n', stderr: '', status: 3 })
    for (const source of ['results.dat', 'empty', 'own.tar', 'own', 'pipe', 'no/such/folder', 'x'.repeat(5000)])
      expect(job(source)).toMatchObject({
        stdout: 'hello F\n',
        stderr: expect.stringMatching(/not written/),
        status: 3,
      })
    expect(job('-').stdout).toContain(`==> ${LONG_PATH} <==\n/* wide */\n`)
    expect(job('-').stdout).toMatch(/\nhello F\n$/)
    expect(filesIn(place.root).map((name) => [name, place.read(name)])).toEqual(before)

    place.write('s.tar', Buffer.concat([archive(), Buffer.alloc(9999)]))
    expect(job('s.tar')).toMatchObject({ stdout: 'hello F\n', stderr: '', status: 3 })
    expect(readFileSync(place.at('s.tar')).equals(archive())).toBe(true)
    expect(run('tar', { args: ['xf', 's.tar'], cwd: place.root })).toMatchObject({ stderr: '', status: 0 })
    expect(readFileSync(place.at(LONG_PATH))).toEqual(NOTE)

    run('strip', { args: [program] })
    expect(await carriedPaths(program)).toContain(LONG_PATH)
  })

  test.each(Object.entries(JOBS))('a %s program can be made to write its source on every run', async (_, files) => {
    const { program } = await embedded(files, { options: { kind: 'embed', always: true } })
    const [free, taken] = [tempFolder(), tempFolder({ 'm-source.tar': 'mine' })]
    for (const { root } of [free, taken]) expect(run(program, { args: ['x'], cwd: root }).stderr).toBe('')
    expect(run('tar', { args: ['tf', free.at('m-source.tar')] }).stdout).toContain('fortlens.json')
    expect(taken.read('m-source.tar')).toBe('mine')
  })

  test.each([
    { realSize: 8, staticLocals: true, lineLength: 0, boundsChecks: true },
    {
      flags: ['-std=f95', '-pedantic-errors', '-Wall', '-Werror', '-Werror=implicit-interface', '-fimplicit-none'],
      preprocess: true,
    },
    { flags: ['-fdefault-integer-8', '-fsecond-underscore', '-fbackslash'], defines: { file: 'x', status: 'y' } },
    {
      flags: ['-fno-underscoring', '-flto', '-ffunction-sections'],
      linkFlags: ['-Wl,--gc-sections'],
      configuration: 'release',
    },
  ])('the options %j do not upset it', async (options) => {
    const { program } = await embedded({ 'm.f': text("      print '(a)', 'ran'", '      end'), ...target(options) })
    expect(run(program, { source: '-' }).stdout).toMatch(/==> m\.f <==\n.*\nran\n$/s)
  })

  test.each([
    ['src/é.f', "      include 'fail.inc'", 'At line 3 of file fail.inc'],
    ['src/é.F', '#include "fail.inc"', 'At line 3 of file src/fail.inc'],
    ['src/é.f', "      open (1, file='/', status='new')", 'At line 3 of file src/é.f'],
    ['src/é.F', "#line 70 \"old.F\"\n      integer j; open (1, file='/', status='new')", 'At line 70 of file old.F'],
  ])('a run-time error in %s at %s keeps its place', async (path, line, message) => {
    const { program } = await embedded({
      [path]: Buffer.from(['C     \xe9t\xe9', '      integer i', line, '      end'].join('\r\n'), 'latin1'),
      'src/fail.inc': text('      real x', '      x = 1', "      open (1, file='/', status='new')"),
      ...target({ sources: [path] }),
    })
    expect(run(program).stderr).toContain(message)
  })

  test.each([
    ['a stray byte in UTF-8', 'gr\xc3\xb6\xc3\x9fe \xc3\xbc \xc3\xa9 caf\xe9'],
    ['Shift-JIS signs that have two codes', '\x8cv\x8eZ\x8c\x8b\x89\xca\x82\xf0\x82\xb5\x82\xdc\x82\xb7\x87\x90\xfaJ'],
    ['bytes that Windows-1252 lacks', 'caf\xe9 \x81\x8d'],
  ])('it prints %s unchanged', async (_, bytes) => {
    const { program } = await embedded({ 'm.f90': Buffer.from(`print '(a)', '${bytes}'\r\nend\r\n\x1a`, 'latin1') })
    expect(run(program, { encoding: 'latin1' }).stdout).toBe(`${bytes}\n`)
  })

  test('__LINE__, __FILE__ and __FUNCTION__ stay as they were', async () => {
    const main = text(
      'program pump',
      "print '(i0, 2a)', __LINE__, __FILE__, __FUNCTION__",
      "print '(i0)', __LINE__",
      'end',
    )
    const { program } = await embedded({ 'src/m.F90': main, ...target({ functionMacro: true }) })
    expect(run(program).stdout).toBe('2src/m.F90pump\n3\n')
  })

  test.each(['m.f90', 'm.F90'])('a compile error in %s is placed, and nothing is written', async (file) => {
    const { root } = tempFolder({ [file]: text('implicit none', 'print *, 1', 'print *, oops', 'end') })
    const { ok, diagnostics } = await exportFrom(root)
    expect(ok).toBe(false)
    expect(diagnostics).toMatchObject([{ file, line: 3, column: 10, exact: true }])
    expect(filesIn(root).filter((path) => !path.startsWith('.fortlens'))).toEqual([file])
  })

  test('a C++ program that calls Fortran writes its source before its own constructors run', async () => {
    const { program } = await embedded({
      'm.cpp': text(
        '#include <cstdlib>',
        'extern "C" void s_();',
        'struct E { E() { s_(); exit(0); } } e;',
        'int main() {}',
      ),
      's.f90': text('subroutine s', 'end'),
      ...target({ sources: ['m.cpp', 's.f90'] }),
    })
    expect(run(program, { source: '-' }).stdout).toContain('subroutine s')
  })

  test.each([
    ['s.f90', text('subroutine s', 'end'), 'use.f90', text('call fortlens_source_m', 'end')],
    [
      's.c',
      text('void s(void) {}'),
      'use.c',
      text('void fortlens_source_m(void);', 'int main(void) { fortlens_source_m(); }'),
    ],
  ])('a library of %s has a routine to call', async (name, source, caller, callerSource) => {
    const { program, advice, root, write, at } = await embedded({ [name]: source, ...target({ kind: 'library' }) })
    expect(advice).toContain('Call fortlens_source_m')
    expect(await carriedPaths(program)).toContain(name)
    write(caller, callerSource)
    expect(run('gfortran', { args: [caller, program], cwd: root }).stderr).toBe('')
    expect(run(at('a.out'), { source: '-' }).stdout).toContain(source)
  })

  test('a program without a main program is refused', async () => {
    const { root } = tempFolder({ 's.f90': text('subroutine s', 'end'), ...target({ sources: ['s.f90'] }) })
    await expect(exportFrom(root)).rejects.toThrow(/has no main program/)
  })

  test('without the compiler, the tree and its script are written, and build elsewhere', async () => {
    const absent = projectFile({ profiles: { far: { compiler: 'far-fortran' } } })
    const { program: script, at } = await embedded({ ...JOBS.Fortran, ...absent }, { selection: { profile: 'far' } })
    mkdirSync(at('bin'))
    symlinkSync(which.sync('gfortran'), at('bin/far-fortran'))
    const env = { PATH: `${at('bin')}:${process.env.PATH}` }
    expect(run(script, { env })).toMatchObject({ stderr: '', status: 0 })
    expect(readFileSync(at('dist/m.F90'), 'utf8')).toBe(JOBS.Fortran['m.F90'])
    expect(run(at('dist/build/m'), { source: '-' }).stdout).toContain('==> m.F90 <==')
  })
})

describe.runIf(needs('flang-new-19'))('with flang', () => {
  test('the source is written, and a run-time error keeps its place', async () => {
    const main = text('      integer i', '      f(x) = x', "      open (1, file='absent', status='old')", '      end')
    const { program, root, at, archive } = await embedded({ 'src/m.f': main }, { selection: { profile: 'flang' } })
    expect(run(program, { cwd: root, source: 's.tar' }).stderr).toMatch(/\((.*\/)?src\/m\.f:3\)/)
    expect(run(program, { cwd: root, source: 's.tar' }).stderr).not.toMatch(/\.copies|not written/)
    expect(readFileSync(at('s.tar')).equals(archive())).toBe(true)
    expect(run(program, { cwd: root, source: '-' }).stdout).toContain(`==> src/m.f <==\n${main}`)
  })
})

describe.runIf(needs('x86_64-w64-mingw32-gfortran', 'wine'))('with MinGW', () => {
  test.each(Object.entries(JOBS))('a %s program writes its source on Windows', async (_, files) => {
    const { program, root, at, archive } = await embedded(files, { selection: { profile: 'gfortran-windows' } })
    for (const _twice of [1, 2]) {
      const job = run('wine', { args: [program, 'hello'], cwd: root, source: 's.tar', env: WINE })
      expect(job).toMatchObject({
        stdout: 'hello F\r\n',
        stderr: expect.not.stringContaining('not written'),
        status: 3,
      })
    }
    expect(readFileSync(at('s.tar')).equals(archive())).toBe(true)
  })
})

describe.runIf(needs('avr-gcc', 'avr-strip'))('with AVR-GCC', () => {
  test('the source takes no flash or RAM, and outlives strip', async () => {
    const main = text(`/* ${'more than the MCU holds '.repeat(4000)} */`, 'int main(void) { return 0; }')
    const { program, artifacts, at, root } = await embedded({ 'm.c': main }, { selection: { profile: 'avr-gcc' } })
    run('avr-gcc', { args: ['-mmcu=atmega328p', '-Os', 'm.c', '-o', 'plain.elf'], cwd: root })
    run('avr-strip', { args: [program] })
    expect(firmwareSize(readFileSync(program), undefined)).toEqual(
      firmwareSize(readFileSync(at('plain.elf')), undefined),
    )
    expect(statSync(at(artifacts[1])).size).toBeLessThan(1000)
    expect(await carriedPaths(program)).toContain('m.c')
  })
})
