import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { project } from '../../support/built-project'
import { projectFile, text } from '../../support/folders'
import { needs } from '../../support/tools'

const PRINT = ["      print '(i0)', k", '      end']
const inShiftJis = (...lines: string[]) => iconv.encode(text(...lines), 'shift_jis')

describe.runIf(needs('gfortran', 'flang-new-19'))('the program does what its text says', () => {
  test.each([
    [
      'a Shift-JIS comment that ends in the byte of a backslash',
      'gfortran',
      inShiftJis('      k = 1', 'C 流量を計算する表', '      k = 5 ! 性能', ...PRINT),
      {},
    ],
    ['page breaks', 'gfortran', text('\fC     page 2', '\f', '\f      k = 5', ...PRINT), {}],
    ['page breaks', 'flang', text('\fC     page 2', '\f', '\f      k = 5\f', ...PRINT), {}],
    ['a D-line as code', 'flang', text('      k = 1', 'D     k = 5', ...PRINT), { dLines: 'code' }],
  ])('with %s, under %s', async (_, profile, source, options) => {
    const p = project({ 'm.F': source, ...projectFile({ targets: { m: { sources: ['m.F'], ...options } } }) })
    expect((await p.run({ profile })).printed).toBe('5')
  })
})
