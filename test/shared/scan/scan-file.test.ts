import { describe, expect, test } from 'vitest'
import { text } from '../../support/folders'
import { FREE } from '../source/layouts'
import { scanProject } from './scan-project'

/** Statements are parted by `|`; those of a `.f` file start in column 7. */
function scan(path: string, source: string) {
  const lines = source.split('|').map((line) => (path.endsWith('.f') ? `      ${line}` : line))
  return scanProject({ [path]: text(...lines) })[0]
}
const names = (list: { name: string }[]) => list.map(({ name }) => name).join(' ')
const units = (path: string, source: string) =>
  scan(path, source).units.map(({ kind, name, parent, bindName }) =>
    [kind, name, parent && `in ${parent}`, bindName && `as ${bindName}`].filter(Boolean).join(' '),
  )

describe('program units', () => {
  test.each([
    ['K = 1|END|SUBROUTINE S|END', ['program', 'subroutine s']],
    ['PROGRAM P(INPUT,TAPE5=INPUT)|END', ['program p']],
    ['S U B ROUTINEA B(X, *)|E N D', ['subroutine ab']],
    ['PROGRAM = 1|END = 2|SUBROUTINE(1) = 3|END', ['program']],
    ['DOUBLE PRECISION FUNCTION F(X)|REAL FUNCTIONS(N)|END', ['function f']],
    ['REAL FUNCTIONS(10)|END', ['program']],
    ['INTEGER FUNCTION_COUNT|END', ['program']],
    ['CHARACTER*(*) FUNCTION F()|END|COMPLEX FUNCTION G*16(X)|END', ['function f', 'function g']],
    ['SUBROUTINE S|ENTRY T(X)|ENDFILE 3|ENTRY U|END', ['subroutine s', 'entry t', 'entry u']],
    ['BLOCK DATA|END|BLOCKDATA INIT|END BLOCK DATA', ['block-data', 'block-data init']],
    ['OPTIONS /I4|SUBROUTINE S|TYPE *, 1|TYPE FMT|END', ['subroutine s']],
    ['SUBROUTINE S|K = 1|SUBROUTINE T|END', ['subroutine s', 'subroutine t']],
    ['WORKING_TYPE FUNCTION F(X)|END', ['function f']],
    ['COMMON /A/ X|X = 1', []],
    ['SUBROUTINE S|END|stray words', ['subroutine s']],
  ])('fixed form: %s', (source, expected) => {
    expect(units('a.f', source)).toEqual(expected)
  })

  test.each([
    ['module procedures; end; program p; end', ['module procedures', 'program p']],
    ['call s|contains|subroutine s|end subroutine|end', ['program', 'subroutine s in main']],
    ['module m|type t|contains|procedure :: f|end type|real functions(n)|end', ['module m']],
    ['module m|contains|pure type(t) function f(x) result(y)|end|end', ['module m', 'function f in m']],
    ['module m|interface g|module procedure f|subroutine e|end|end interface g|end', ['module m']],
    ['submodule (m:p) m|contains|module procedure f|end procedure|end', ['submodule m:m', 'subroutine f in m:m']],
    ['subroutine s() bind(c, name="Go")|end|function f() bind(c)|end', ['subroutine s as Go', 'function f as f']],
    [
      'subroutine s|select type (x)|type is (t)|end select|contains|real function f()|end|end',
      ['subroutine s', 'function f in s'],
    ],
    ['program p|data_1: block|end block data_1|k = 1|end', ['program p']],
  ])('free form: %s', (source, expected) => {
    expect(units('a.f90', source)).toEqual(expected)
  })
})

test.each([
  ['call a|if (x) call b(1)|call = 1|calls(2) = 1', 'a b'],
  ['x = f(1) + sqrt(g())|print *, h(2)|do while (k(1) > 0)|end do', 'f g h k'],
  ['real a(3), b*8(2)|dimension c(2)|common /k/ d(2)|real, dimension(2) :: e|x = a(1)+b(1)+c(1)+d(1)+e(1)', ''],
  ['real f|character*8 s|x = f(a(1:2))|t = s(1:2)', 'f'],
  ['sq(x) = x * f(x)|y = sq(2.)', 'f'],
  ['external given, unused, dummy|call run(given, dummy)|call dummy', 'run given'],
  ['external gamma|intrinsic etime|x = gamma(1.) + etime(t)|call sum(x)|call cpu_time(x)', 'gamma sum'],
  ['call o%step(f(1))|call list(1)%go|x = o%area(2)', 'f'],
  ["print *, 'call no(1)', 4Hf(1)|1 format(a(1))|data (z(i), i=1,2) /2*0/", ''],
  ['interface|subroutine e|end|end interface|abstract interface|subroutine a|end|end interface', 'e'],
  ['procedure(a), pointer :: p|procedure(a) :: q|p => q|call p', 'q'],
  ['use m, only: a, b => c|call a|x = b(1)|call c', 'c'],
  ['use m|implicit none|real f|x = table(1) + f(1)', 'f'],
  ['associate (row => a(:, 1))|x = row(1)|end associate', ''],
  ['real a(2)|call inner|call later|contains|subroutine inner|x = a(1)|call far|end|end|subroutine later', 'far'],
])('the calls of %s', (body, expected) => {
  expect(names(scan('a.f90', `subroutine s(dummy)|${body}|end`).calls)).toBe(expected)
})

test('a call is placed on the line of its first use, in the file that has it', () => {
  const [facts] = scanProject({
    'a.f90': text('external f', 'x = off + &', '  f(1)', "include 'b.inc'", 'y = f(2)', 'end'),
    'b.inc': text('', 'call g'),
  })
  expect(facts.calls).toEqual([
    { name: 'f', file: 'a.f90', line: 3 },
    { name: 'g', file: 'b.inc', line: 2 },
  ])
})

test('named COMMON blocks', () => {
  expect(scan('a.f', 'COMMON X /A/ Y(4/2), Z // W|COMMON /B/ U, /A/ V|END').commons).toEqual(['a', 'b'])
})

describe('dependencies', () => {
  test.each([
    ['USE Grid|use grid, only: n|use :: mesh|user = 1|end', 'grid mesh'],
    ['use iso_c_binding|use, intrinsic :: odd|use, non_intrinsic :: omp_lib|end', 'omp_lib'],
    ['interface|subroutine e|use kinds|end|end interface|end', 'kinds'],
    ['submodule (a) b|end|submodule (a:b) c|end', 'a a:b'],
    ['#ifdef GPU|use device|#else|use host|#endif|end', 'host'],
    ['use a, only: x, &|#ifdef Y|  y, &|#endif|  z|use b|end', 'a b'],
    ['!$ use threads|end', ''],
  ])('the modules of %s', (source, expected) => {
    expect(names(scan('a.F90', source).uses)).toBe(expected)
  })

  test('a !$ line counts under OpenMP', () => {
    const [facts] = scanProject({ 'a.f90': text('!$ use threads', 'end') }, { layout: { ...FREE, openmp: true } })
    expect(names(facts.uses)).toBe('threads')
  })

  test("a module behind the compiler's own macro is found", () => {
    const macros = [{ name: '__GFORTRAN__', value: '1', origin: { kind: 'predefined' } }] as const
    const [facts] = scanProject({ 'a.F90': text('#ifdef __GFORTRAN__', 'module gnu', 'end', '#endif') }, { macros })
    expect(names(facts.units)).toBe('gnu')
  })

  test('nested includes of both kinds are listed', () => {
    const [facts] = scanProject({ 'a.F90': text('#include "b.h"'), 'b.h': text('', "include 'c.inc'"), 'c.inc': '' })
    expect(facts.includes).toMatchObject([
      { path: 'b.h', kind: 'directive', from: { file: 'a.F90', line: 1 } },
      { path: 'c.inc', kind: 'fortran-include', from: { file: 'b.h', line: 2 } },
    ])
  })
})

describe('C, C++ and assembly', () => {
  test.each([
    ['a.c', 'int main(void) { if (f(1)) g("h(1)"); /* i() */ return p->j(sizeof(int)); }', 'main', 'f g'],
    ['a.c', 'static int own(void) { return 1; }|void tick_(int *n)|{|own();|}', 'tick_', ''],
    ['a.c', 'double old_(a, n) double *a; int *n; { return f(a); }|int after() {}', 'old_ after', 'f'],
    [
      'a.c',
      'void f(void), no(void); extern int n; void (*table[])(void) = { f }; int g(void) { return n; }',
      'g',
      'f n',
    ],
    ['a.c', 'struct s { int (*f)(int); }; __attribute__((used)) struct s *make(void) { return 0; }', 'make', ''],
    [
      'a.cpp',
      'extern "C" { void go_() { run(); } } namespace { int own() {} } namespace n { int f() {} }',
      'go_ f',
      'run',
    ],
    ['a.cpp', 'class P { int n; }; P::P() : n(1) {} int P::get() const { return f(); }', 'P::P P::get', 'P:: f'],
    ['a.S', '.global delay, main|delay: rcall wait|wait: call tick|ret', 'delay', 'tick'],
  ])('%s: %s', (path, source, defined, called) => {
    const facts = scan(path, source)
    expect([names(facts.units), names(facts.calls)]).toEqual([defined, called])
  })

  test('system headers add nothing', () => {
    const files = { 'a.c': text('#include <s.h>', 'int n;'), '/usr/include/s.h': text('int f() { return g(); }') }
    const [facts] = scanProject(files, { systemIncludeDirs: ['/usr/include'] })
    expect(facts).toMatchObject({ units: [], calls: [], variables: ['n'], diagnostics: [] })
  })
})
