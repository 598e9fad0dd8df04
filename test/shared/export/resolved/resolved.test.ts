import type { ResolvedOptions } from '@shared/export/options'
import { exportResolved } from '@shared/export/resolved/resolved'
import { describe, expect, test } from 'vitest'
import { type Files, projectFile, text } from '../../../support/folders'
import { needs } from '../../../support/tools'
import { type Dice, dice, seeds } from '../dice'
import { exportingProject } from '../exporting'

type Options = Omit<ResolvedOptions, 'kind'>

function resolved(files: Files, options: Options = {}, target: object = {}) {
  const config = projectFile({
    targets: { job: { sources: ['*.F90', '*.f90', '*.c'], defines: { ON: true }, ...target } },
  })
  const project = exportingProject({ ...config, ...files })
  const plan = exportResolved(project.context(), { kind: 'resolved', ...options })
  const bytes = Object.fromEntries(plan.files.map(({ path, bytes }) => [path, Buffer.from(bytes)]))
  return {
    project,
    plan,
    bytes,
    texts: Object.fromEntries(Object.entries(bytes).map(([path, all]) => [path, `${all}`])),
  }
}

/** Files are written on one line, with ` | ` for each line break. */
const unfolded = (files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([path, lines]) => [path, lines && text(...lines.split(' | '))]))

interface Case {
  name: string
  files: Record<string, string>
  options?: Options
  target?: object
  /** The files that change. */
  changed: Record<string, string>
  notes?: string[]
}

test.each<Case>([
  {
    name: 'a guard stays, though the header is read twice',
    files: {
      'a.F90': '#include "h.h" | #include "h.h"',
      'h.h': '#ifndef H | #define H | #ifdef ON | on | #endif | #endif',
    },
    changed: { 'h.h': '#ifndef H | #define H | on | #endif' },
  },
  {
    name: 'a header that sources read differently',
    files: {
      'a.F90': '#define A | #include "h.h"',
      'b.F90': '#include "h.h"',
      'h.h': '#if 0 | no | #elif defined(A) | a | #elif ON | b | #else | c | #endif',
    },
    changed: { 'h.h': '#if defined(A) | a | #else | b | #endif' },
    notes: ['h.h:3'],
  },
  {
    name: 'a kept switch, a macro defined under it, and a header that only it includes',
    files: {
      'a.F90': '#ifdef K | #include "k.h" | #endif | #if N > 1 | n | #endif | #if K && !ON | never | #endif',
      'k.h': '#ifdef ON | #define N 2 | #endif',
    },
    options: { keep: ['K'] },
    changed: { 'a.F90': '#ifdef K | #include "k.h" | #endif | #if N > 1 | n | #endif', 'k.h': '#define N 2' },
    notes: ['a.F90:1', 'a.F90:4'],
  },
  {
    name: "Intel's conditionals, in an INCLUDE file too",
    files: {
      'a.f90': "!DEC$ DEFINE n = 1 + 1 | include 'i.inc'",
      'i.inc': '!DEC$ IF (N == 1) | one | !DEC$ ELSEIF DEFINED(k) | k | !DEC$ ELSE IF (n == 2) | two | !DEC$ ENDIF',
    },
    options: { keep: ['K'] },
    target: { profile: 'ifort-linux' },
    changed: { 'i.inc': '!DEC$ IF DEFINED(k) | k | !DEC$ ELSE | two | !DEC$ ENDIF' },
    notes: ['i.inc:3'],
  },
  {
    name: 'an include that is not found',
    files: { 'a.F90': '#include "host.h" | #ifdef HOST | x | #endif' },
    changed: { 'a.F90': '#include "host.h"' },
    notes: ['a.F90:1'],
  },
  {
    name: 'directives that this compiler does not obey',
    files: { 'a.f90': '#ifdef ON | !DEC$ IF (0) | x | !DEC$ ENDIF | #endif' },
    changed: {},
    notes: ['a.f90:1'],
  },
  {
    name: 'line numbers stay, with comments that a preprocessor finds nothing in',
    files: {
      'a.F90': '#define F(x) x | #ifndef ON | F(1, 2) /* c */ \\ | x | #endif',
      'b.c': '#if 0 | a; /* c */ | #endif',
    },
    options: { keepLines: true },
    changed: {
      'a.F90': '#define F(x) x | ! #ifndef ON | ! F!(1, 2) / * c * / \\! | ! x | ! #endif',
      'b.c': '/* #if 0 */ | /* a; / * c * / */ | /* #endif */',
    },
  },
  {
    name: 'macros expand, but for those that a kept switch decides',
    files: {
      'a.F90': '#define SQ(x) x*x | #define M K | i = SQ(ON) ! ON | j = M | k = SQ( | 2)',
      'b.c': '#define v v + 1 | int i = v; // why',
    },
    options: { expandMacros: true, keep: ['K'] },
    changed: { 'a.F90': '#define M K | i = 1*1 ! ON | j = M | k =  2* 2', 'b.c': 'int i = v + 1; // why' },
  },
])('$name', ({ files, options, target, changed, notes = [] }) => {
  const { texts, plan } = resolved(unfolded(files), options, target)
  expect(texts).toEqual(unfolded({ ...files, ...changed }))
  expect(plan.diagnostics.flatMap(({ file, line }) => (file ? `${file}:${line}` : []))).toEqual(notes)
})

test.each([
  ['latin1', '! \xe9\x81 \t\r\n#if 0\nx\r#endif\r\ny\nz', '! \xe9\x81 \t\r\ny\nz'],
  ['latin1', '#if 1\r\nx\r\n#endif\x1a\x1a', 'x\r\n\x1a\x1a'],
  ['utf8', '\ufeff#if 1\né\n#endif\n', '\ufeffé\n'],
  ['utf16le', '\ufeff#if 1\r\n! \u0a0d\r\n#endif\r\n', '\ufeff! \u0a0d\r\n'],
] as const)('every other byte stays: %s %j', (encoding, before, after) => {
  expect(resolved({ 'a.F90': Buffer.from(before, encoding) }).bytes['a.F90']).toEqual(Buffer.from(after, encoding))
})

test('a conditional with no end is an error', () => {
  expect(resolved({ 'a.F90': text('#ifdef ON') }).plan).toMatchObject({
    files: [],
    diagnostics: [{ severity: 'error', file: 'a.F90', line: 1 }],
  })
})

function conditionals(random: Dice, defining: boolean, depth = 0): string[] {
  const { pick, below, oneIn } = random
  const name = () => pick(['ON', 'TWO', 'OFF', 'K', ...(defining ? ['L', 'M'] : [])])
  const condition = (level: number): string =>
    level > 1 || oneIn(2)
      ? pick([`defined(${name()})`, `!defined(${name()})`, `${name()} > ${below(3)}`])
      : `${pick(['', '!'])}(${condition(level + 1)} ${pick(['&&', '||'])} ${condition(level + 1)})`
  const body = () => conditionals(random, defining, depth + 1)
  return Array.from({ length: depth === 0 ? 12 : 1 + below(2) }, () => {
    const macro = pick(['L', 'M'])
    if (defining && oneIn(4)) return [`#undef ${macro}`, `#define ${macro} ${pick(['1', '2', 'K', 'TWO'])}`]
    if (depth > 2 || oneIn(3)) return [`x${below(1000)} = ${name()}`]
    return [
      pick([`#ifdef ${name()}`, `#ifndef ${name()}`, `#if ${condition(0)}`]),
      ...body(),
      ...Array.from({ length: below(3) }, () => [`#elif ${condition(0)}`, ...body()]).flat(),
      ...(oneIn(2) ? ['#else', ...body()] : []),
      '#endif',
    ]
  }).flat()
}

const DEFINES = { defines: { ON: 1, TWO: 2 } }

test.runIf(needs('unifdef')).each(seeds(20))('agrees with unifdef, seed %i', (seed) => {
  const keep = seed % 2 === 0 ? ['K'] : []
  const { project, texts } = resolved({ 'a.F90': text(...conditionals(dice(seed), false)) }, { keep }, DEFINES)
  const { stdout } = project.run(['unifdef', '-t', '-DON=1', '-DTWO=2', '-UOFF', ...(keep[0] ? [] : ['-UK']), 'a.F90'])
  // unifdef fills out a keyword that it has shortened.
  expect(texts['a.F90']).toBe(stdout.replace(/^#if +/gm, '#if '))
})

describe.runIf(needs('gfortran'))('preprocesses to the same text, whatever the kept switch is', () => {
  test.each(seeds(8))('seed %i', (seed) => {
    const random = dice(seed)
    const part = () => conditionals(random, true)
    const files = { 'a.F90': text(...part(), '#include "h.h"', ...part(), '#include "h.h"'), 'h.h': text(...part()) }
    const options = { keep: ['K'], expandMacros: seed % 2 === 0, keepLines: seed % 4 > 1 }
    const { project, plan } = resolved(files, options, DEFINES)
    project.save(plan, 'out')
    for (const flag of ['-UK', '-DK=0', '-DK=2']) {
      const code = (folder: string) =>
        project.succeed(['gfortran', '-E', '-P', '-DON=1', '-DTWO=2', flag, 'a.F90'], folder).match(/^x.*/gm)
      expect(code('out')).toEqual(code('.'))
    }
  })
})
