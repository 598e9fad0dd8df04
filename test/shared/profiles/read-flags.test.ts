import { readFlags } from '@shared/profiles/read-flags'
import { expect, test } from 'vitest'

test.each([
  ['-DA -DB=2 -D C=x=y -UD -DE= -DF(x)=x', { defines: { A: true, B: '2', C: 'x=y', D: false, E: '', 'F(x)': 'x' } }],
  ['/DA /define:B=2 /undefine:C', { defines: { A: true, B: '2', C: false } }],
  ['-Ia -I b /include:c;d /Ie', { includeDirs: ['a', 'b', 'c', 'd', 'e'] }],
  ['-cpp -ffree-form', { preprocess: true, form: 'free' }],
  ['/fpp /nofpp /fixed', { preprocess: false, form: 'fixed' }],
  ['-ffixed-line-length-none', { lineLength: 0 }],
  ['-ffixed-line-length=80', { lineLength: 80 }],
  ['-extend-source 80', { lineLength: 80 }],
  ['/extend_source', { lineLength: 132 }],
  ['-fdefault-real-8 -fdefault-double-8', { realSize: 8 }],
  ['-real-size 64 -check bounds -save', { realSize: 8, boundsChecks: true, staticLocals: true }],
  ['/Qopenmp /d-lines', { openmp: true, dLines: 'code' }],
  ['-std=legacy', { legacy: true }],
])('%s', (flags, options) => {
  expect(readFlags(flags.split(' '))).toEqual({ options, rest: [] })
})

test.each([
  '-O2 -Wall',
  '-fdefault-real-8',
  '-fcheck=all',
  '-ffree-line-length-none',
  '-D3x',
  '-D',
  '/debug:full -assume byterecl',
])('%s is left as it is', (flags) => {
  expect(readFlags(flags.split(' '))).toEqual({ options: {}, rest: flags.split(' ') })
})

test('a line length counts for its own form', () => {
  expect(readFlags(['-ffree-line-length-200', '-ffixed-line-length-72'], 'free')).toEqual({
    options: { lineLength: 200 },
    rest: ['-ffixed-line-length-72'],
  })
})
