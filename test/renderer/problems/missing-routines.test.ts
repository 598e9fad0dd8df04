import { expect, test } from 'vitest'
import { absentLibraries, missingRoutines } from '../../../renderer/problems/missing-routines'

const problem = (message, more = {}) => ({ severity: 'error', message, exact: true, via: [], ...more })
const undefinedReference = (symbol, more?) => problem(`undefined reference to '${symbol}'`, more)

test.each([
  ['daxpy dgemm idamax dznrm2 ztrsm ssyr2k', ['blas']],
  ['dgesv zheevd dpotrf dtrtrs dorgqr dlamch dgelss', ['lapack']],
  ['clamp store spots dgefa solve', []],
])('each of %s is in %j', (names, libraries) => {
  for (const name of names.split(' ')) {
    expect(missingRoutines([undefinedReference(`${name}_`)])).toEqual({ names: [name], libraries })
  }
})

test.each([
  [
    'LAPACK before the BLAS that it calls',
    ['ddot_', 'dgetrf_'].map(undefinedReference),
    ['ddot', 'dgetrf'],
    ['lapack', 'blas'],
  ],
  [
    "Microsoft's",
    [problem('unresolved external symbol _DGESV@32 referenced in function _MAIN__')],
    ['DGESV'],
    ['lapack'],
  ],
  ['no main program', [undefinedReference('main')], [], []],
  ['one that an option mends', [undefinedReference('omp_get_wtime_', { fix: {} })], [], []],
])('%s', (_case, problems, names, libraries) => {
  expect(missingRoutines(problems)).toEqual({ names, libraries })
})

test.each([
  ['cannot find -lfftw3: No such file or directory', ['fftw3']],
  ["cannot open input file 'imsl.lib'", ['imsl.lib']],
  ["cannot open file 'flow.exe'", []],
])('%s', (message, names) => {
  expect(absentLibraries([problem(message)])).toEqual(names)
})
