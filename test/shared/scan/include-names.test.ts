import { includeNames } from '@shared/scan/include-names'
import { expect, test } from 'vitest'
import { text } from '../../support/folders'

test('includes of each kind are found, in dead branches too, but not in comments', () => {
  const source = text(
    '#if 0',
    '# include "a b.h"',
    '#include<sys/c.h>',
    "C     INCLUDE 'no.inc'",
    "\tINCLUDE 'D.INC' ! sizes",
    '! include "no.inc"',
    '!$ include"omp_lib.h"',
    "included = 'no'",
  )
  expect(includeNames(source)).toEqual([
    { name: 'a b.h', line: 2, kind: 'quoted' },
    { name: 'sys/c.h', line: 3, kind: 'angled' },
    { name: 'D.INC', line: 5, kind: 'fortran' },
    { name: 'omp_lib.h', line: 7, kind: 'fortran' },
  ])
})
