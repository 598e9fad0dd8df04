import { describe, expect, test } from 'vitest'
import { text } from '../../support/folders'
import { needs } from '../../support/tools'
import { mapped, outputOf, type Texts } from './mapped'

/** Name, command, files, and a summary of each problem. */
type Case = [string, string, Texts, string[]]

function check(cases: Case[]) {
  test.each(cases)('%s', (_, command, files, expected) => {
    const log = outputOf(files, command)
    expect(mapped(files, log).summaries, log).toEqual(expected)
  })
}

const fixed = (...lines: string[]) => text(...lines.map((line) => (/^[#*\t\d ]/.test(line) ? line : `      ${line}`)))

const nested = {
  'm.F90': text('#include "h/outer.h"', 'implicit none', 'integer k', 'k = TWICE(2) + 1', 'end'),
  'h/outer.h': text('#include "inner.h"', '#define TWICE(x) (SCALED(x) * 2)'),
  'h/inner.h': text('', '#define SCALED(x) (x * gain)'),
}
const afterMacros = {
  'm.F90': text('#define PI 3.14159265358979d0', 'implicit none', 'real*8 r', 'r = PI * PI * Radius + PI', 'end'),
}
const argument = { 'm.F90': text('#define SQ(x) (1.0 * (x))', 'implicit none', 'real r', 'r = SQ(r + depth)', 'end') }
const bothIncludes = {
  'm.F': fixed('implicit none', '#include "a.h"', 'end'),
  'a.h': fixed('integer k', "include 'b.inc'"),
  'b.inc': fixed('parameter (k = limit)'),
}
const tabs = { 'm.f': text('\timplicit none', '\tinteger k', '10\tk = 1 +', '\t1 2 + lost', '\tend') }
const accents = { 'm.f90': text('implicit none', "print *, 'débit à', flux", 'end') }
const missingRoutine = {
  'm.f90': text('program m', 'external valve', 'call pump', 'call Valve(1)', 'end'),
  'p.f': fixed('subroutine pump', '*     call valve', 'k = 1', 'CALL VALVE(k)', 'end'),
}

describe.runIf(needs('gfortran'))('gfortran', () => {
  const compile = (file: string) => `gfortran -fsyntax-only ${file}`
  check([
    ['after macros', compile('m.F90'), afterMacros, ['m.F90:4 «Radius»']],
    [
      'in colour',
      compile('-fdiagnostics-color=always -fdiagnostics-urls=always m.F90'),
      afterMacros,
      ['m.F90:4 «Radius»'],
    ],
    ['without carets', compile('-fno-diagnostics-show-caret m.F90'), afterMacros, ['m.F90:4 «Radius»']],
    [
      'inside nested macros',
      compile('m.F90'),
      nested,
      ['m.F90:4 «TWICE(2)» < macro SCALED h/inner.h:2 < macro TWICE h/outer.h:2'],
    ],
    ['in a macro’s argument', compile('m.F90'), argument, ['m.F90:4 «depth» < macro SQ m.F90:1']],
    [
      'through both kinds of include',
      compile('m.F'),
      bothIncludes,
      ['b.inc:1 «limit» < include a.h:2 < include m.F:2'],
    ],
    ['in tab form', compile('m.f'), tabs, ['m.f:4 «lost»']],
    ['a nameless token in tab form', compile('m.f'), { 'm.f': text("\tk = 'text'", '\tend') }, ["m.f:1 «'text'»"]],
    ['after accents', compile('m.f90'), accents, ['m.f90:2 «flux»']],
    [
      'a name with blanks in it',
      compile('m.f'),
      { 'm.f': fixed('implicit none', 'print *, no such', 'end') },
      ['m.f:2 «no such»'],
    ],
    [
      'a nameless token after a macro',
      compile('m.F90'),
      { 'm.F90': text('#define LONG 1234567 + 7654321', 'real a(2)', "print *, 'é', LONG, a('one')", 'end') },
      ["m.F90:3 «'one'»"],
    ],
    [
      'a name on an earlier line of the statement',
      compile('-Wunused-dummy-argument m.f'),
      { 'm.f': fixed('subroutine s(idle,', '     &  k)', 'k = 1', 'end') },
      ['m.f:1 «idle»'],
    ],
    ['a missing label', compile('m.f'), { 'm.f': fixed('go to 99', 'end') }, ['m.f:1 «99»']],
    [
      'two places',
      compile('m.f'),
      { 'm.f': fixed('10    continue', '10    continue', 'end') },
      ['m.f:1 «10» + m.f:2 «10»'],
    ],
    [
      'two places far apart',
      compile('m.f90'),
      { 'm.f90': text('call s(1)', '', '', '', '', '', 'call s(2.5)', 'end') },
      ['m.f90:7 «2.5» + m.f90:1 «1»'],
    ],
    [
      'two places on one line',
      compile('m.f90'),
      { 'm.f90': text('call s(1); call s(2.5)', 'end') },
      ['m.f90:1 «2.5» + m.f90:1 «1»'],
    ],
    [
      'two places in tab form',
      compile('m.f'),
      { 'm.f': text('\tcall s(k, 1, j)', '\tcall s(k, 2.5, j)', '\tend') },
      ['m.f:2 «2.5» + m.f:1 «1»'],
    ],
    ['an intrinsic’s argument', compile('m.f90'), { 'm.f90': text('x = sin(12)', 'end') }, ['m.f90:1 «12»']],
    [
      'a call as a whole',
      compile('m.f90'),
      { 'm.f90': text('call s(a, 1) ! why', 'end', 'subroutine s(b, a)', 'end') },
      ['m.f90:1 «call s(a, 1)»'],
    ],
    ['a bad label', compile('m.f'), { 'm.f': fixed('  x   j = 1', 'end') }, ['m.f:1 «x»']],
    ['a missing module', compile('m.f90'), { 'm.f90': text('use Grid, only: n', 'end') }, ['m.f90:1 «Grid»']],
    ['a missing INCLUDE', compile('m.f90'), { 'm.f90': text('', "include 'gone.inc'", 'end') }, ['m.f90:2 «gone.inc»']],
    [
      'a missing #include',
      compile('m.F90'),
      { 'm.F90': text('integer k', '#include "gone.h"', '#define A 1', 'k = 1', 'end') },
      ['m.F90:2 «gone.h»'],
    ],
    ['#error', compile('m.F90'), { 'm.F90': text('#error no platform', 'end') }, ['m.F90:1 «error»']],
    ['an unterminated #if', compile('m.F90'), { 'm.F90': text('end', '#if 1') }, ['m.F90:2 «#if 1»']],
    ['a file that ends early', compile('m.f90'), { 'm.f90': text('subroutine s', 'k = 1', '') }, ['~m.f90:2 «k = 1»']],
    [
      'the second reading of a header',
      compile('m.F90'),
      {
        'm.F90': text(
          'implicit none',
          'real a',
          '#define V a',
          '#include "set.h"',
          '#undef V',
          '#define V b',
          '#include "set.h"',
          'end',
        ),
        'set.h': text('V = 0'),
      },
      ['set.h:1 «V» < macro V m.F90:6 < include m.F90:7'],
    ],
    [
      'a header of two sources, once',
      compile('a.f90 b.f90'),
      {
        'a.f90': text('subroutine a', "include 'c.inc'", 'end'),
        'b.f90': text('subroutine b', "include 'c.inc'", 'end'),
        'c.inc': text('integer n, n'),
      },
      ['c.inc:1 «n» < include a.f90:2'],
    ],
    [
      'a #line that renumbers',
      compile('m.F90'),
      { 'm.F90': text('implicit none', '#line 500', 'print *, lost', 'end') },
      ['m.F90:3 «lost»'],
    ],
    [
      'a #line that names a file which is gone',
      compile('m.F90'),
      { 'm.F90': text('implicit none', '#line 7 "deck.src"', 'print *, lost', 'end') },
      ['m.F90:3 «lost»'],
    ],
    [
      'after gfortran has lost count of the lines',
      compile('m.F90'),
      { 'm.F90': text('#define F(x) x', 'implicit none', 'integer F', 'integer k', 'k = lost', 'k = 2', 'end') },
      ['m.F90:5 «lost»'],
    ],
    [
      'a recursive make',
      'make -k',
      {
        Makefile: text('all:', '\t$(MAKE) -C two'),
        'two/Makefile': text('all:', '\t@gfortran -fsyntax-only -fno-diagnostics-show-caret u.f90'),
        'u.f90': text('end'),
        'one/u.f90': text('end'),
        'two/u.f90': text('implicit none', 'z = 1', 'end'),
      },
      ['two/u.f90:2 «z»'],
    ],
    ['a missing routine', 'gfortran -g m.f90 p.f', missingRoutine, ['m.f90:4 «Valve» + p.f:4 «VALVE»']],
    [
      'a missing routine, with no debug lines',
      'gfortran m.f90 p.f',
      missingRoutine,
      ['m.f90:4 «Valve» + p.f:4 «VALVE»'],
    ],
    [
      'a module that was not linked',
      'gfortran -c g.f90 m.f90 && gfortran m.o',
      {
        'g.f90': text('module g', 'contains', 'subroutine init', 'end subroutine', 'end'),
        'm.f90': text('use g, only: init', 'call init', 'end'),
      },
      ['m.f90:2 «init»'],
    ],
    [
      'a routine defined twice',
      'gfortran a.f90 b.f90',
      { 'a.f90': text('call s', 'end', 'subroutine s', 'end'), 'b.f90': text('subroutine s', 'end') },
      ['b.f90:1 «s» + a.f90:3 «s»'],
    ],
    [
      'a run-time error',
      'gfortran -g -fcheck=bounds m.f90 && ./a.out',
      {
        'm.f90': text('program top', 'call put(9)', 'end', 'subroutine put(k)', 'real Table(2)', 'Table(k) = 1', 'end'),
      },
      ['m.f90:6 «Table» < frame top m.f90:2'],
    ],
    [
      'a crash',
      'gfortran -g m.f90 && ./a.out',
      { 'm.f90': text('call put', 'end', 'subroutine put', 'real, pointer :: p => null()', '  p = 1 ! boom', 'end') },
      ['m.f90:5 «p = 1» < frame main program m.f90:1'],
    ],
  ])

  test.each([
    [
      'an & inside macro arguments',
      { 'm.F90': text('#define ADD(a, b) (a + b)', 'k = ADD(1, &', '  2)', 'end') },
      /^m\.F90:2 «ADD\(1, &» < macro ADD m\.F90:1/,
      /ADD is continued with &.*k = \(1 \+ +& +2\)/,
    ],
    [
      'a macro that overruns the line',
      { 'm.F90': text(`#define WHERE '${'long/'.repeat(30)}'`, '#define N 12', 'print *, N, WHERE', 'end') },
      /^m\.F90:3 «WHERE» < macro WHERE m\.F90:1/,
      /WHERE makes this line 165 columns long, and only 132 are read/,
    ],
  ])('names the cause: %s', (_, files, place, cause) => {
    const { diagnostics, summaries } = mapped(files, outputOf(files, compile('m.F90')))
    expect(summaries[0]).toMatch(place)
    expect(diagnostics[0]?.notes?.[0]?.message).toMatch(cause)
  })

  test('blames __FILE__ for a line that a long path overruns', () => {
    const path = `${'deep/'.repeat(14)}m.F`
    const files = { [path]: fixed('print *, __FILE__', 'end') }
    const { summaries } = mapped(files, outputOf(files, compile(`-Wline-truncation ${path}`)))
    expect(summaries[0]).toContain(':1 «__FILE__» < macro __FILE__')
  })
})

describe.runIf(needs('flang-new-19'))('flang', () => {
  const compile = (file: string) => `flang-new-19 -fsyntax-only ${file}`
  check([
    ['after macros', compile('m.F90'), afterMacros, ['m.F90:4 «Radius»']],
    [
      'inside nested macros',
      compile('m.F90'),
      nested,
      ['m.F90:4 «TWICE(2)» < macro SCALED h/inner.h:2 < macro TWICE h/outer.h:2'],
    ],
    ['in a macro’s argument', compile('m.F90'), argument, ['m.F90:4 «depth» < macro SQ m.F90:1']],
    ['in tab form', compile('m.f'), tabs, ['m.f:4 «lost»']],
    ['after accents', compile('m.f90'), accents, ['m.f90:2 «flux»']],
    [
      'in an include, with a note',
      compile('m.F90'),
      { 'm.F90': text('integer n', '#include "d.h"', 'end'), 'd.h': text('real n') },
      ['d.h:1 «n» < include m.F90:2 + m.F90:1 «n»'],
    ],
    ['a syntax error', compile('m.f90'), { 'm.f90': text('k = = 2', 'end') }, ['m.f90:1 «=»']],
    ['a missing routine', 'flang-new-19 m.f90 p.f', missingRoutine, ['m.f90:4 «Valve» + p.f:4 «VALVE»']],
    [
      'a run-time error',
      'flang-new-19 m.f90 && ./a.out',
      { 'm.f90': text('k = 1', "open(9, file='gone', status='old')", 'end') },
      ["m.f90:2 «open(9, file='gone', status='old')»"],
    ],
  ])
})

describe.each(['gcc', 'avr-gcc'].filter((compiler) => needs(compiler)))('%s', (compiler) => {
  const compile = `${compiler} -fsyntax-only m.c`
  const header = { 'pin.h': text('#define BIT(n) \\', '  (one << n)', '#define SET(n) port |= BIT(n)', 'int port;') }
  check([
    [
      'inside nested macros',
      compile,
      { 'm.c': text('#include "pin.h"', 'void f(void) {', '\tSET(3);', '}'), ...header },
      ['m.c:3 «SET(3)» < macro BIT pin.h:1 < macro SET pin.h:3'],
    ],
    [
      'in a macro’s argument',
      compile,
      { 'm.c': text('#include "pin.h"', 'void f(int one) {', '\tSET(led);', '}'), ...header },
      ['m.c:3 «led» < macro BIT pin.h:1 < macro SET pin.h:3'],
    ],
    [
      'after tabs and accents',
      compile,
      { 'm.c': text('int f(void) {', '\t/* é */\treturn 1 + lost;', '}') },
      ['m.c:2 «lost»'],
    ],
    [
      'in a nested header, with a note',
      compile,
      { 'm.c': text('int n;', '#include "a.h"'), 'a.h': text('#include "b.h"'), 'b.h': text('', 'char n;') },
      ['b.h:2 «n» < include a.h:1 < include m.c:2 + m.c:1 «n»'],
    ],
    ['a missing header', compile, { 'm.c': text('#include "gone.h"') }, ['m.c:1 «"gone.h"»']],
    ['the assembler', `${compiler} -c m.S`, { 'm.S': text('#define N 1', '  nop', '  frob') }, ['m.S:3 «frob»']],
    [
      'a missing function',
      `${compiler} m.c`,
      { 'm.c': text('void blink(void);', 'int main(void) {', '  blink();', '}') },
      ['m.c:3 «blink»'],
    ],
  ])
})
