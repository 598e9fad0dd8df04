import { startFortranState, tokenizeFortranLine } from '@shared/source/fortran-tokens'
import { expect, test } from 'vitest'
import { FIXED, FREE } from './layouts'

test.each([
  [FIXED, ['   10 CALL OPEN(1.5D0) ! c'], 'label:10 keyword:CALL name:OPEN number:1.5D0 comment:! c'],
  [FIXED, ['      IF (1.EQ.N) STOP'], 'keyword:IF number:1 operator:.EQ. name:N keyword:STOP'],
  [FIXED, ['      REAL*8 DATA, END'], 'type:REAL operator:* number:8 name:DATA name:END'],
  [FIXED, ['      IF(2) = .TRUE.'], 'name:IF number:2 operator:= logical:.TRUE.'],
  [FIXED, ['      DATA K /2H!A/'], 'keyword:DATA name:K operator:/ hollerith:2H!A operator:/'],
  [FIXED, [`${'      K = (L'.padEnd(72)},'`, '      END'], "name:K operator:= name:L sequence:,' keyword:END"],
  [FIXED, ["      S = 'A", "     &B'"], "name:S operator:= string:'A continuation:& string:B'"],
  [FIXED, ['CDEC$ IF X', 'C$OMP DO', 'C x'], 'pragma:CDEC$ IF X pragma:C$OMP DO comment:C x'],
  [FIXED, ['      COMMON /A/ SAVE, TYPE'], 'keyword:COMMON operator:/ name:A operator:/ name:SAVE name:TYPE'],
  [FREE, ['real, intent(in) :: value'], 'type:real keyword:intent keyword:in name:value'],
  [FREE, ['pure real function f(data)'], 'keyword:pure type:real keyword:function name:f name:data'],
  [FREE, ['use m, only: read'], 'keyword:use name:m keyword:only name:read'],
  [FREE, ['k = 1; end do'], 'name:k operator:= number:1 keyword:end keyword:do'],
  [FREE, ['#define A \\', "  it's", 'end'], "directive:#define A \\ directive:  it's keyword:end"],
])('case %#: %j %j', (layout, lines, expected) => {
  let state = startFortranState()
  const tokens = lines.flatMap((line) => {
    state = { ...state }
    const shown = tokenizeFortranLine(line, layout, state).filter(({ kind }) => kind !== 'punctuation')
    return shown.map(({ kind, from, to }) => `${kind}:${line.slice(from, to)}`)
  })
  expect(tokens.join(' ')).toBe(expected)
})
