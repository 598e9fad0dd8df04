import { text } from '../../../support/folders'

const fixed = (...lines: string[]) => text(...lines.map((line) => (/^[#\dC!\t ]/.test(line) ? line : `      ${line}`)))

/** Old and odd main programs. The call belongs before `at`, which names a file and a line; each prints `ran`. */
export const MAIN_PROGRAMS = [
  { name: 'no PROGRAM statement', at: 'm.f:1', files: { 'm.f': fixed("print '(a)', 'ran'", 'end') } },
  {
    name: 'statement functions, DATA and FORMAT among the declarations',
    at: 'm.f:8',
    files: {
      'm.f': fixed(
        'implicit none',
        'integer twice, j, k, none, a(2)',
        '10    format(3hran)',
        'data j /1/',
        'twice(k) = 2*k',
        'none() = 0',
        'data a /0, 0/',
        'a(j) = twice(j) + none()',
        'print 10',
        'end',
      ),
    },
  },
  {
    name: 'a labelled first statement that is jumped back to, and an early STOP',
    at: 'm.f:3',
    files: {
      'm.f': fixed(
        'program m',
        'data n /0/',
        '10    n = n + 1',
        'if (n.lt.3) goto 10',
        "print '(a)', 'ran'",
        'stop',
        'end',
      ),
    },
  },
  {
    name: 'a subroutine with an ENTRY above an unnamed program',
    at: 'm.f:5',
    files: { 'm.f': fixed('subroutine s', 'entry e', "print '(a)', 'ran'", 'end', 'call e', 'end') },
  },
  {
    name: 'names that look like keywords',
    at: 'm.f:4',
    files: {
      'm.f': fixed('double precision do', 'real calls(2)', 'parameter n = 2', 'real = n', "print '(a)', 'ran'", 'end'),
    },
  },
  {
    name: 'tab form',
    at: 'm.f:3',
    files: { 'm.f': text('\tinteger i,', '\t1 j', "\tprint '(a)',", "\t1 'ran'", '\tend') },
  },
  {
    name: 'a first statement in an INCLUDE file, after declarations',
    at: 'go.inc:2',
    files: { 'm.f': fixed("include 'go.inc'", 'end'), 'go.inc': fixed('integer i', "print '(a)', 'ran'") },
  },
  {
    name: 'an include that a pure function shares',
    at: 'm.F90:3',
    files: {
      'm.F90': text(
        ...['program m', 'integer i', '#include "set.h"', "print '(a)', 'ran'", 'contains'],
        ...['pure integer function f() result(i)', '#include "set.h"', 'end function', 'end'],
      ),
      'set.h': text('! sets i', 'i = 1'),
    },
  },
  {
    name: 'a first statement under #ifdef',
    at: 'm.F:5',
    files: {
      'm.F': fixed('integer i', '#ifdef OLD', 'i = 1', '#else', 'i = 2', '#endif', "print '(a)', 'ran'", 'end'),
    },
  },
  {
    name: 'a macro that declares and executes',
    at: 'm.F90:2',
    files: { 'm.F90': text('#define START(x) integer x; x = 1', 'START(i)', "print '(a)', 'ran'", 'end') },
  },
  {
    name: 'a whole program on one line',
    at: 'm.f90:1',
    files: { 'm.f90': "program m; character(9) :: s = 'a;b'; 10 print '(a)', 'ran'; end" },
  },
  {
    name: 'a statement after ; that is continued past a sequence number',
    at: 'm.f:1',
    files: { 'm.f': fixed(`${"      integer i; print '(a)',".padEnd(72)}SEQ00010`, "     &'ran'", 'end') },
  },
  {
    name: 'types, interfaces and enumerators before a named construct',
    at: 'm.f90:14',
    files: {
      'm.f90': text(
        ...['program m', 'type t', 'integer i', 'contains', 'end type', 'interface', 'subroutine s()'],
        ...['end subroutine', 'end interface', 'enum, bind(c)', 'enumerator red', 'end enum', ''],
        ...['once: do i = 1, 1', "print '(a)', 'ran'", 'end do once', 'end'],
      ),
    },
  },
  {
    name: 'CONTAINS with no executable statement',
    at: 'm.f90:3',
    prints: '',
    files: { 'm.f90': text('program m', 'integer i', 'contains', 'subroutine s', 'i = 1', 'end subroutine', 'end') },
  },
  { name: 'nothing but END', at: 'm.f:1', prints: '', files: { 'm.f': fixed('end') } },
  {
    name: 'IMPLICIT NONE (EXTERNAL)',
    at: 'm.f90:2',
    files: { 'm.f90': text('implicit none (type, external)', "print '(a)', 'ran'", 'end') },
  },
  {
    name: 'OpenMP directives on both sides',
    at: 'm.f90:3',
    options: { openmp: true },
    files: {
      'm.f90': text(
        ...['common /c/ k', '!$omp threadprivate(/c/)', '!$omp parallel do', 'do i = 1, 1'],
        ...["print '(a)', 'ran'", 'end do', 'end'],
      ),
    },
  },
]
