import { parseLog } from '@shared/diagnostics/log/parse-log'
import type { Mention, Message } from '@shared/diagnostics/log/types'
import { expect, test } from 'vitest'
import { text } from '../../support/folders'

const messagesOf = (log: string) => parseLog(log).messages

const place = (mention?: Mention) => [mention?.path, mention?.line, mention?.column].filter(Boolean).join(':')

function summary({ severity, code, text, place: own, notes, includedFrom, macros, frames = [], link }: Message) {
  return [
    [severity, code, place(own)].filter(Boolean).join(' '),
    link ? `${link.kind} ${link.symbol} ×${link.sites.length}` : text,
    ...notes.map((note) => `note ${place(note.place)}`.trim()),
    ...includedFrom.map((mention) => `from ${place(mention)}`),
    ...macros.map(({ name, body }) => `macro ${name} ${place(body)}`),
    ...frames.map((frame) => `frame ${frame.name ?? '?'} ${place(frame.place)}`.trim()),
  ].join(' | ')
}

const block = (verdict: string) => ['a.f90:3:5:', '', '    3 | x = y', '      |     1', verdict]

const cases: [string, string[], string[]][] = [
  ['gfortran', block("Error: Symbol 'y' at (1) is odd"), ["error a.f90:3:5 | Symbol 'y' is odd"]],
  ['a gfortran warning', block('Warning: Odd at (1) [-Wsurprising]'), ['warning -Wsurprising a.f90:3:5 | Odd']],
  ['a warning made an error', block('Error: Odd at (1) [-Werror=tabs]'), ['error -Wtabs a.f90:3:5 | Odd']],
  ['German', block('Warnung: Seltsam bei (1)'), ['warning a.f90:3:5 | Seltsam bei (1)']],
  ['French', block('Erreur fatale\u00a0: Bizarre à (1)'), ['error a.f90:3:5 | Bizarre à (1)']],
  ['Chinese', block('错误： 奇怪 (1)'), ['error a.f90:3:5 | 奇怪 (1)']],
  ['an unknown language', block('Kosa: Ajabu (1)'), ['error a.f90:3:5 | Ajabu (1)']],
  [
    'gfortran 4',
    ['c.inc:2.9:', '    Included at m.f:7:', '', '      k = j', '         1', 'Error: Odd at (1)'],
    ['error c.inc:2:9 | Odd | from m.f:7'],
  ],
  ['gfortran 4.1', [' In file m.f:2', '', '      k = j', '          1', 'Error: Odd at (1)'], ['error m.f:2:11 | Odd']],
  [
    'a range',
    ['a.f90:3:5-8:', '', '    3 | x = long', '      |     1~~~', 'Error: Odd at (1)'],
    ['error a.f90:3:5 | Odd'],
  ],
  [
    'two places without carets',
    ['a.f:9:3: Error: (1)', 'a.f:4:3: Error: Duplicate label at (1) and (2)'],
    ['error a.f:9:3 | Duplicate label at (1) and (2) | note a.f:4:3'],
  ],
  [
    'the end of file that follows from a missing END IF',
    [...block('Error: END IF statement expected at (1)'), "f951: Error: Unexpected end of file in 'a.f90'"],
    [`error a.f90:3:5 | END IF statement expected | note a.f90:${Number.MAX_SAFE_INTEGER}`],
  ],
  [
    'drivers',
    [
      'C:\\mingw\\bin\\gfortran.exe: fatal error: no input files',
      "ifx: command line warning #10006: ignoring '/Qx'",
      '/usr/bin/ld: cannot find -lblas',
    ],
    ['error | no input files', "warning 10006 | ignoring '/Qx'", 'error | cannot find -lblas'],
  ],
  [
    'Intel',
    [
      'c:\\w (old)\\t.for(4): error #6404: No type.   [RHO]',
      '      RHO = 1',
      '------^',
      'compilation aborted for t.for (code 1)',
    ],
    ['error 6404 c:\\w (old)\\t.for:4:7 | No type. [RHO]'],
  ],
  ['fpp', ["t.F(2): #error: can't find include file: n.h"], ["error t.F:2 | can't find include file: n.h"]],
  [
    'a crash of ifx',
    ['t.f90: error #5633: **Internal compiler error'],
    ['error 5633 t.f90 | **Internal compiler error'],
  ],
  [
    'interleaved Visual Studio projects',
    ['1>a.f(1): warning #7: One', '2>b.f(2): error #8: Two', '1>  x', '2>    y', '2>----^', '1>--^'],
    ['warning 7 a.f:1:3 | One', 'error 8 b.f:2:5 | Two'],
  ],
  [
    'Error List rows',
    [
      'Error\t\terror #6404: No type.   [RHO]\t\tC:\\w\\t.for\t4\t',
      "Warning\tC4101\t'n': unreferenced local variable\tpump\tC:\\w\\io.c\t12",
      'Error\tLNK2019\tunresolved external symbol SINK referenced in function TANK\tpump\ttank.obj\t1',
    ],
    [
      'error 6404 C:\\w\\t.for:4 | No type. [RHO]',
      "warning C4101 C:\\w\\io.c:12 | 'n': unreferenced local variable",
      'error LNK2019 | undefined SINK ×1',
    ],
  ],
  [
    'cl',
    ["  3>io.c(7,5): error C2371: 'n': redefinition [C:\\w\\p.vcxproj]", "  3>io.h(2): note: see declaration of 'n'"],
    ["error C2371 io.c:7:5 | 'n': redefinition | note io.h:2"],
  ],
  [
    'clang',
    [
      'In file included from m.c:1:',
      'In file included from ./a.h:2:',
      "./b.h:5:3: error: use of undeclared identifier 'z'",
      '    5 |   OUT;',
      '      |   ^',
      "./b.h:2:13: note: expanded from macro 'OUT'",
      "./b.h:1:12: note: expanded from macro 'IN'",
      '1 error generated.',
    ],
    [
      "error ./b.h:5:3 | use of undeclared identifier 'z' | from ./a.h:2 | from m.c:1 | macro IN ./b.h:1:12 | macro OUT ./b.h:2:13",
    ],
  ],
  [
    'a C++ template',
    ["t.cpp: In instantiation of 'void f(T)':", 't.cpp:9:4:   required from here', 't.cpp:1:3: error: no member'],
    ['error t.cpp:1:3 | no member | note t.cpp:9:4'],
  ],
  [
    'the Microsoft linker, in two languages',
    [
      'a.obj : error LNK2019: Verweis auf nicht aufgelöstes externes Symbol "_SINK@4" in Funktion "_TANK".',
      'b.obj : error LNK2019: symbole externe non résolu GRID_mp_INIT référencé dans la fonction MAIN__',
      'h.lib(c.obj) : error LNK2001: unresolved external symbol GRID_mp_INIT',
      'c.obj : error LNK2005: TANK already defined in a.obj',
      'p.exe : fatal error LNK1120: 2 unresolved externals',
    ],
    [
      'error LNK2019 | undefined "_SINK@4" ×1',
      'error LNK2019 | undefined GRID_mp_INIT ×2',
      'error LNK2005 | duplicate TANK ×2',
    ],
  ],
  [
    'other linkers',
    [
      'ld.lld: error: undefined symbol: sink_',
      '>>> referenced by a.f:3 (/w/a.f:3)',
      '>>>               a.o:(tank_)',
      '  "_pipe_", referenced from:',
      '      _tank_ in a.o',
      "b.o: In function `tank_':",
      "b.f:(.text+0x0): multiple definition of `tank_'",
      'a.o:a.f:(.text+0x0): first defined here',
      'collect2: error: ld returned 1 exit status',
    ],
    ['error | undefined sink_ ×1', 'error | undefined _pipe_ ×1', 'error | duplicate tank_ ×2'],
  ],
  [
    'forrtl',
    [
      'forrtl: error (73): floating divide by zero',
      'Image              PC                Routine            Line        Source',
      'my pump.exe        00007FF6A1B21178  SINK                       27  old sink.for',
      'ntdll.dll          00007FFC2C611364  Unknown               Unknown  Unknown',
    ],
    ['error 73 | floating divide by zero | frame SINK old sink.for:27 | frame ?'],
  ],
  [
    'a run-time error after a prompt',
    [" Depth? At line 4 of file in.f (unit = 5, file = 'stdin')", 'Fortran runtime error: End of file'],
    ['error in.f:4 | End of file | note'],
  ],
  [
    'fypp',
    [
      "t.fypp:9: error: exception occurred when calling 'm' [FyppFatalError]",
      "t.fypp:2: error: bad 'z' [FyppFatalError]",
      'error: no z [NameError]',
    ],
    ["error t.fypp:2 | bad 'z': no z | note t.fypp:9"],
  ],
  [
    'build tools',
    [
      'Makefile:3: *** missing separator.  Stop.',
      'CMake Error at CMakeLists.txt:5 (add_library):',
      '  No sources',
      'make: *** [all] Error 2',
    ],
    ['error Makefile:3 | missing separator.', 'error CMakeLists.txt:5 | No sources'],
  ],
  [
    'a failure that nothing explains',
    ['make[1]: *** [x.o] Error 1', 'make: *** [all] Error 2'],
    ['error | [x.o] Error 1'],
  ],
  ['a table is no wrapped text', ['1.5 '.repeat(20), '2.5 '.repeat(20), 'ERROR STOP 3'], ['error | ERROR STOP 3']],
  [
    'a program’s own output',
    ['Error: 1.2e-7', 'step 12:30:45: converged', 'time 10:15:', 'x(3): 4.5', 'Warning: coarse mesh', 'STOP 0'],
    [],
  ],
]

test.each(cases)('%s', (_, lines, expected) => {
  expect(messagesOf(text(...lines)).map(summary)).toEqual(expected)
})

const disguises: [string, (line: string) => string][] = [
  ['CRLF', (line) => `${line}\r`],
  ['colours', (line) => line.replace(/\w+/g, '\x1b[01;31m\x1b[K$&\x1b[m\x1b[K')],
  ['hyperlinks', (line) => line.replace(/-W\w+/, '\x1b]8;;https://example.org/$&\x07$&\x1b]8;;\x07')],
  ['time stamps', (line) => `2024-05-01T10:00:00.123Z ${line}`],
  ['cursor movements', (line) => line.replace(/ {3,}/g, (blanks) => `\x1b[${blanks.length}C`)],
]

test.each(disguises)('%s change nothing', (_, disguise) => {
  for (const [, lines, expected] of cases)
    expect(messagesOf(text(...lines.map(disguise))).map(summary)).toEqual(expected)
})

test('a progress line that a message overwrites changes nothing', () => {
  const log = '[1/9] Building a.o\r\x1b[K[2/9] Building b.o\r\x1b[Kb.c:1:2: error: odd\n'
  expect(messagesOf(log).map(summary)).toEqual(['error b.c:1:2 | odd'])
})

test.each([50, 80, 97])('lines wrapped at %i columns change nothing', (width) => {
  const folder = `/home/someone/${'projects/'.repeat(11)}`
  const lines = [
    `${folder}a.f90:3:5:`,
    ...block(`Error: Symbol 'y' at (1) ${'is very '.repeat(20)}odd`).slice(1),
    `${folder}t.for(4): error #6404: ${'No type at all. '.repeat(9)}  [RHO]`,
  ]
  const wrapped = lines.flatMap((line) => line.match(new RegExp(`.{1,${width}}`, 'g')) ?? [''])
  expect(messagesOf(text(...wrapped)).map(summary)).toEqual(messagesOf(text(...lines)).map(summary))
})

test('lines that no grammar knows are kept, but not those that only go with a message', () => {
  const log = text(
    'srun: job 12 queued',
    'a.c: In function ‘main’:',
    'a.c:1:2: error: odd',
    '    1 | odd',
    '      |  ^',
    'compilation terminated.',
    '1 error generated.',
    'Licence expires in 3 days',
  )
  expect(parseLog(log).unread).toEqual(['srun: job 12 queued', 'Licence expires in 3 days'])
})
