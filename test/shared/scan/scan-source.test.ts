import { preprocess } from '@shared/preprocess/preprocess'
import type { PreprocessOptions } from '@shared/preprocess/types'
import { scanFile } from '@shared/scan/scan-file'
import { scanSource } from '@shared/scan/scan-source'
import { expect, test } from 'vitest'
import { text } from '../../support/folders'
import { memoryReader } from '../../support/memory-files'
import { FIXED } from '../source/layouts'

const asWritten: PreprocessOptions = {
  language: 'fortran',
  layout: FIXED,
  dialect: 'intel',
  enabled: false,
  macros: [],
  includeDirs: [],
  systemIncludeDirs: [],
  functionMacro: false,
  windowsPaths: false,
}

test.each([
  ['a call', ['C     CALL NO', '      CALL PUMP(1,', '     &  2)'], ['pump a.f:3']],
  ['a call whose name comes later', ['      CALL', '     &  PUMP'], ['pump a.f:3']],
  ['an INCLUDE line', ["      INCLUDE 'b.inc'"], ['valve b.inc:1']],
  ['one with blanks, in the margin', [' i n c l u d e "b.inc"'], ['valve b.inc:1']],
  ['a dead vendor branch', ['CDEC$ IF (0)', '      CALL NO', 'CDEC$ ENDIF', '      CALL PUMP'], ['pump a.f:5']],
  ['a change of form', ['!DIR$ FREEFORM', 'call pump'], ['pump a.f:3']],
])('a source that is not preprocessed has the facts of its view: %s', (_, lines, calls) => {
  const reader = memoryReader({
    'a.f': text('      SUBROUTINE A', ...lines, '      END'),
    'b.inc': text('      CALL VALVE'),
  })
  const facts = scanSource('a.f', asWritten, reader)
  expect(facts.calls.map(({ name, file, line }) => `${name} ${file}:${line}`)).toEqual(calls)
  expect(facts).toEqual(scanFile(preprocess('a.f', asWritten, reader), 'fortran'))
})
