import { readFileSync } from 'node:fs'
import { globSync } from 'tinyglobby'
import { Unavailable } from '../types'
import type { Manuscript } from './typing'

const HEADER = ['#define NCELL 400', '#define WP 8', '#define AT(i,j) ((j)*NCELL+(i))']

/** Twenty lines: a condition, five lines with macros, comments and plain code. */
const routine = (number: number): string[] => [
  `      SUBROUTINE STEP${number}(H, Q, DT)`,
  'C     Advances the depth and the discharge of one reach by one step.',
  '      IMPLICIT NONE',
  '      REAL(WP) H(*), Q(*), DT, SLOPE',
  '      INTEGER I, J',
  '      DO 20 J = 1, NCELL',
  '        DO 10 I = 2, NCELL',
  '          SLOPE = H(AT(I,J)) - H(I)',
  '#ifdef FRICTION',
  '          SLOPE = SLOPE - 0.03D0 * Q(I) * ABS(Q(I))',
  '#else',
  '          SLOPE = SLOPE * 0.99D0',
  '#endif',
  '          Q(AT(I,J)) = Q(I) - 9.81D0 * DT * SLOPE',
  '     &         + 0.5D0 * (Q(I-1) - Q(I))',
  '   10   CONTINUE',
  '   20 CONTINUE',
  'C     The boundary is left to the caller.',
  '      RETURN',
  '      END',
]

/** Far denser in macros and conditions than real code is. */
export function denseSource(lines: number): Manuscript {
  const body = Array.from({ length: lines / 20 }, (_, index) => routine(index)).flat()
  return { text: `${[...HEADER, ...body].join('\n')}\n`, line: HEADER.length + lines / 2 + 5 }
}

/** The fixed-form source without includes whose length is nearest, with the first END past its middle. */
export function realSource(folder: string, lines: number): Manuscript {
  const [nearest] = globSync('**/*.{f,F}', { cwd: folder, absolute: true })
    .sort()
    .map((path) => readFileSync(path, 'latin1'))
    .filter((text) => !/^#\s*include/m.test(text))
    .map((text) => text.split('\n'))
    .sort((a, b) => Math.abs(a.length - lines) - Math.abs(b.length - lines))
  if (!nearest || nearest.length < lines * 0.9)
    throw new Unavailable(`${folder} has no source of about ${lines} lines.`)
  const line = nearest.findIndex((text, index) => index > nearest.length / 2 && /^ +end/i.test(text)) + 1
  return { text: nearest.join('\n'), line: line || 1 }
}
