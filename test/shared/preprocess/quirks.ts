import type { DialectName } from '@shared/preprocess/types'
import type { Setup } from './reading'

/** What it shows, the source, and the output without its blank lines. `¦` is a line break. */
export type Quirk = [name: string, source: string, output: string, setup?: Setup]

const fixed = { main: 'm.F' }
const digits = '1234567890'.repeat(3)

const gfortran: Quirk[] = [
  ['## and # stay as text', '#define J(a,b) a##b #a¦J(p,q)', 'p##q #p'],
  ['an empty comment pastes', '#define J(a,b) a/**/b¦J(p,q) r/**/s', 'pq rs'],
  ['a pasted name is scanned again', '#define J(a,b) a/**/b¦#define pq 1¦J(p,q)', '1'],
  ['a parameter is replaced in a string', `#define S(x) "x" 'x'¦S(up)`, `"up" 'up'`],
  ['quotes put into a string are escaped', '#define S(x) "x"¦S("up")', '"\\"up\\""'],
  [
    'backslashes are doubled only in a later string',
    '#define S(x) "x"¦S("a\\b") S( "a\\b")',
    String.raw`"\"a\b\"" " \"a\\b\""`,
  ],
  ['arguments keep their blanks', '#define P(a,b) [a|b]¦P( 1 , 2 )', '[ 1 | 2 ]'],
  ['// is an operator', "#define N 2¦s = 'a' // t(N)", "s = 'a' // t(2)"],
  ['an unpaired quote stops expansion to the end of the line', "#define N 2¦N 2H'A N¦N", "2 2H'A N¦2"],
  ['a name starts straight after a digit', '#define N 2¦1N x1N', '12 x1N'],
  ['Fortran comments are expanded', '#define N 2¦k = 1 ! N', 'k = 1 ! 2'],
  ['a define rewrites the C of a comment', 'C note', '3 note', { ...fixed, defines: { C: '3' } }],
  ['an indented # is text', ' #define N 2¦N', ' #define N 2¦N'],
  ['/* in a comment swallows code', 'C all/*.dat¦      k = 1¦C */¦      end', 'C all¦      end', fixed],
  ['a final backslash joins a statement to a comment', 'C in C:\\TMP\\¦      k = 1', 'C in C:\\TMP      k = 1', fixed],
  ['a comment in a dead branch hides its #endif', '#if 0¦/*¦#endif¦*/¦#endif¦k', 'k'],
  ['a definition continues over backslashes', '#define TWO a = 1; \\¦ b = 2¦TWO', 'a = 1;  b = 2'],
  ['a call over two lines leaves its ampersands', '#define P(a,b) a+b¦k = P(1, &¦ & 2)', 'k = 1+ &  & 2'],
  [
    'branches are chosen within a statement',
    'use a, only: p &¦#ifdef X¦ & , q &¦#endif¦ & , r',
    'use a, only: p &¦ & , r',
  ],
  ['a directive after a bare function-like name is text', '#define F(x) x¦k = F¦#undef F', 'k = F¦#undef F'],
  ['a function-like macro may call itself a few times', '#define F(x) [x]¦F(F(F(1)))', '[[[1]]]'],
  [
    'a line that grows is not continued',
    `#define L ${digits}¦      x=L+L+L`,
    `      x=${digits}+${digits}+${digits}`,
    fixed,
  ],
  ['__FILE__ is the path from the root', '__FILE__ __LINE__', '"src/m.F90" 1', { main: 'src/m.F90' }],
  ['#line renames and renumbers', '#line 40 "old.F"¦__FILE__ __LINE__¦# 7 "x.F" 2¦__LINE__', '"old.F" 40¦7'],
  ['__LINE__ in a call is its last line', '#define F(x) x¦F(__LINE__¦)', '3'],
  ['__COUNTER__ counts', '__COUNTER__ __COUNTER__', '0 1'],
  ['a pragma is passed on unexpanded', '#define N 2¦#pragma  note   N', '#pragma note N'],
  ['conditions have 64 bits', '#if 1 << 40 > 4294967296 && -1 > 0u && -7 / 2 == -3¦yes¦#endif', 'yes'],
  ['a name ends at $', '#define A$B 1¦A', '$B 1'],
  ['a condition that does not matter is still expanded', '#if 1¦#elif __COUNTER__¦#endif¦__COUNTER__', '1'],
  ['a huge constant is signed', '#if 0xffffffffffffffff < 0¦yes¦#endif', 'yes'],
  ['the idle side of && may divide by zero', '#if 0 && 1/0¦#else¦yes¦#endif', 'yes'],
  ['defined may come from a macro', '#define HAS defined(HAS)¦#if HAS¦yes¦#endif', 'yes'],
  ['!DEC$ IF is a comment', '!DEC$ IF (0)¦k = 1¦!DEC$ ENDIF', '!DEC$ IF (0)¦k = 1¦!DEC$ ENDIF'],
  ['a name of Object.prototype is a name', '#define __proto__ 1¦constructor __proto__', 'constructor 1'],
  ['a define may have parameters', 'SQ(2)', '2*2', { defines: { 'SQ(x)': 'x*x' } }],
]

const knowingFortran: Quirk[] = [
  ['# quotes and ## pastes', '#define J(a,b) a ## b¦#define Q(x) #x¦J(p,q) Q(p  + q)', 'pq "p + q"'],
  ['a parameter in a string stays', '#define S(x) "x"¦S(up)', '"x"'],
  ['comments are spared', '#define N 2¦k = N ! N', 'k = 2 ! N'],
  [
    'comment lines and continuation marks are spared',
    '#define C 2¦C C¦      k = C¦     C + C',
    'C C¦      k = 2¦     C + 2',
    fixed,
  ],
  ['Hollerith text is spared', '#define N 2¦data k /3HN N/, N', 'data k /3HN N/, 2'],
  ['a continued string is spared', "#define N 2¦s = 'a &¦& N' // N", "s = 'a &¦& N' // 2"],
  ['a backslash does not escape a quote', "#define N 2¦s = 'a\\' // N", "s = 'a\\' // 2"],
  ['sentinel lines are code', '#define N 2¦!$omp parallel num_threads(N)', '!$omp parallel num_threads(2)'],
  ['/* in a comment is harmless', '! all/*.dat¦k = 1¦! */', '! all/*.dat¦k = 1¦! */'],
  ['directives may be indented and in capitals', '  #DEFINE N 2¦N n', '2 n'],
  ['# in column 6 continues', '#define N 2¦      k = 1¦     # + N', '      k = 1¦     # + 2', fixed],
  ['conditions take Fortran operators', '#if 2**3 .EQ. 8 .and. .not. defined(X) ! why¦yes¦#endif', 'yes'],
  ['a macro is not expanded within itself', '#define R R+1¦R', 'R+1'],
  ['a call runs over free-form lines', '#define P(a,b) a+b¦k = P(1, & ! one¦! two¦ & 2) + P &¦ (3,4)', 'k = 1+2 + 3+4'],
  ['a call runs over fixed-form lines', '#define P(a,b) a+b¦      k = P(1,¦C note¦     & 2)', '      k = 1+2', fixed],
  [
    'the sequence field is cut first',
    `#define N 2¦${'      k ='.padEnd(71)}NDECK0010`,
    `${'      k ='.padEnd(71)}2`,
    fixed,
  ],
  [
    'a long line is continued between words',
    `#define L ${digits}¦      x=L+L+L`,
    `      x=${digits}+${digits}+¦     &${digits}`,
    fixed,
  ],
  [
    'a long string is continued at the margin',
    `#define L '${digits.repeat(3)}'¦      s=L`,
    `      s='${digits.repeat(3).slice(0, 63)}¦     &${digits.repeat(3).slice(63)}'`,
    fixed,
  ],
  [
    'a long free-form line is continued',
    `#define L ${digits}¦x=L+L ! c`,
    `x=${digits}+&¦&${digits} ! c`,
    { layout: { form: 'free', lineLength: 40 } },
  ],
]

const off = { main: 'm.f', enabled: false }

const intel: Quirk[] = [
  [
    '!DEC$ IF sees -D but not #define, in a preprocessed file too',
    '#define B¦!DEC$ IF DEFINED(A)¦a1¦!DEC$ ENDIF¦!DEC$ IF DEFINED(B)¦b1¦!DEC$ ENDIF',
    'a1',
    { defines: { A: '1' } },
  ],
  [
    'a C comment may start among the label columns',
    `/* ${digits.repeat(3)}¦ * more */¦  /* and */¦      k = 1`,
    '      k = 1',
    fixed,
  ],
  ['a C comment is a blank', '#define J(a,b) a/**/b¦J(p,q)', 'p q'],
  ['! ends a definition', '#define N 2 ! size¦N + 1', '2 + 1'],
  ['FORMAT is spared, continued or not', '#define I5 0¦10 format(I5, &¦ I5)¦k = I5', '10 format(I5, &¦ I5)¦k = 0'],
  ['IMPLICIT letters are spared', '#define A 8¦implicit real(A) (A-H)', 'implicit real(8) (A-H)'],
  [
    '!DEC$ IF needs no preprocessor',
    'CDEC$ IF DEFINED (fast)¦      k = 1¦CDEC$ ELSE¦      k = 2¦CDEC$ END IF',
    '      k = 1',
    { ...off, defines: { FAST: '1' } },
  ],
  [
    'the first true branch wins',
    '!DIR$ DEFINE n = 2¦!DIR$ IF (N .LT. 2)¦a¦!DIR$ ELSE IF (N == 2)¦b¦!DIR$ ELSEIF (N > 1)¦c¦!DIR$ ENDIF',
    '!DIR$ DEFINE n = 2¦b',
  ],
  [
    'UNDEFINE takes a define away',
    '!DEC$ UNDEFINE X¦!DEC$ IF DEFINED(X)¦a¦!DEC$ ENDIF',
    '!DEC$ UNDEFINE X',
    { enabled: false, defines: { X: '1' } },
  ],
  ['#define does not feed !DEC$', '#define X¦!DEC$ IF DEFINED (x)¦!DEC$ ELSE¦a¦!DEC$ ENDIF', 'a'],
  ['a dead INCLUDE is not read', "!DEC$ IF (0)¦include 'absent.h'¦!DEC$ ENDIF¦a", 'a'],
  [
    '!DEC$ works in an INCLUDE file',
    "      include 'i.h'",
    "      include 'i.h'¦      b",
    { ...off, files: { 'i.h': '!MS$IF (0)\n      a\n!MS$ELSE\n      b\n!MS$ENDIF\n' } },
  ],
  ['other directives are left for the compiler', '!DEC$ ATTRIBUTES C :: f', '!DEC$ ATTRIBUTES C :: f'],
]

const flang: Quirk[] = [
  ['an empty comment pastes', 'p/**/q', 'pq'],
  ['a comment in a definition is part of it', '#define N 2 ! size¦N + 1', '2 ! size + 1'],
  ['FORMAT is expanded', '#define W I5¦10 format(W)', '10 format(I5)'],
  ['a call with the wrong count stays', '#define P(a,b) a¦#define N 2¦P(N)', 'P(2)'],
  ['a kind suffix is part of its number', '#define WP 8¦1.0_WP', '1.0_WP'],
  ['__FILE__ starts with ./', '__FILE__', '"./m.F90"'],
]

const isoC: Quirk[] = [
  ['arguments are expanded first, but not beside # or ##', '#define N 2¦#define F(x) x #x x##1¦F(N)', '2 "N" N1'],
  ['strings are escaped when quoted', '#define Q(x) #x¦Q( "a\\n"  b )', '"\\"a\\\\n\\" b"'],
  ['a name met within itself stays for good', '#define A B¦#define B A¦#define I(x) x¦I(A)', 'A'],
  ['a call may end outside its replacement', '#define F(x) [x]¦#define G F¦G(1)', '[1]'],
  ['neighbours stay apart', '#define M -¦#define E¦-M +E+', '- - + +'],
  ['variadics', '#define V(f,...) p(f,__VA_ARGS__)¦#define W(rest...) q(rest)¦V(1,2,3) W(4,5)', 'p(1,2,3) q(4,5)'],
  ['the comma before absent arguments goes', '#define V(f,...) p(f, ##__VA_ARGS__)¦V(1) V(1,2)', 'p(1) p(1,2)'],
  ['__VA_OPT__', '#define V(...) p(0 __VA_OPT__(,) __VA_ARGS__)¦V() V(1)', 'p(0  ) p(0 , 1)'],
  ['directives work within a call', '#define F(x,y) x y¦F(1,¦#ifdef X¦2¦#else¦3¦#endif¦)', '1 3'],
  ['code after a long comment stays on its line', 'a /* one¦two */ b // c', 'a¦ b'],
  ['a comment may come before #', '/* a¦ */ # define N 2¦N', '2'],
  ['_Pragma makes a line', '#define P(x) _Pragma(#x)¦a P(pack(1)) b', 'a¦#pragma pack(1)¦ b'],
  ['push_macro and pop_macro', '#define N 1¦#pragma push_macro("N")¦#undef N¦N¦#pragma pop_macro("N")¦N', 'N¦1'],
  ['a huge constant is unsigned', '#if 0xffffffffffffffff > 0¦yes¦#endif', 'yes'],
  [
    '__has_include',
    '#define i 0¦#if __has_include(<i.h>) && !__has_include("j.h")¦yes¦#endif',
    'yes',
    { files: { 'sys/i.h': '' }, systemIncludeDirs: ['sys'] },
  ],
  [
    '__has_attribute',
    '#if defined __has_attribute && __has_attribute(noreturn) && !__has_attribute(enable_if)¦yes¦#endif',
    'yes',
  ],
  ['C++ has true and words for operators', '#if true and not false¦yes¦#endif', 'yes', { main: 'm.cpp' }],
  ['a raw string is one token', '#define N 2¦R"(" N // )" N', 'R"(" N // )" 2', { main: 'm.cpp' }],
  ['a raw string runs over lines', '#define N 2¦R"x(N // a¦#N¦)x" N', 'R"x(N // a¦#N¦)x" 2', { main: 'm.cpp' }],
  [
    '# can start a comment in assembly',
    '#define N 2¦# loop N times¦ldi r16, N',
    '# loop 2 times¦ldi r16, 2',
    { main: 'm.S' },
  ],
]

const fpt: Quirk[] = [
  ['## pastes but # does not quote', '#define J(a,b) a ## b #a¦J(p,q)', 'pq #p'],
  ['__FILE__ has no folder', '__FILE__', '"m.F"', { main: 'src/m.F' }],
  ['C comments stay, unexpanded', '#define N 2¦N /* N¦N */ N', '2 /* N¦N */ 2'],
]

export const QUIRKS: Record<DialectName, Quirk[]> = {
  gfortran,
  intel: [...knowingFortran, ...intel],
  flang: [...knowingFortran, ...flang],
  'iso-c': isoC,
  fpt,
}
