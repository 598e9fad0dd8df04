import { spawnSync } from 'node:child_process'
import type { DialectName, OutputLine } from '@shared/preprocess/types'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { tempFolder } from '../../support/folders'
import { needs } from '../../support/tools'
import { problems, read } from './reading'
import { cSoup, flangSoup, NAMES, SOUP, traditionalSoup } from './soup'

interface Judge {
  dialect: DialectName
  command: [string, ...string[]]
  main: string
  defines?: Record<string, string>
  soup: fc.Arbitrary<string>
  ours(lines: OutputLine[]): string
  theirs(output: string): string
}

const BATCH = 100
const SEPARATOR = 'next_case'
const COMPILER_CRASH = /out of memory|internal compiler error/
const MARKER = /^#(?:line)? *(?:\d+|"[^"]*" \d+).*$/gm

/** Each line with the number that the compiler will give it. */
function numbered(output: string) {
  let number = 0
  return output.split('\n').flatMap((text) => {
    const marker = /^# (\d+) "/.exec(text)
    number = marker ? Number(marker[1]) - 1 : number + 1
    return marker || !text.trim() ? [] : `${number}:${text.trimEnd()}\n`
  })
}

/** GCC prints no blank between a name and a number such as 2.5, though they are two tokens. */
const cTokens = (text: string) =>
  (text.replace(/\s+(?=\d\.)/g, '').match(/"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|\w+|\S/g) ?? []).join(' ')
const statements = (text: string) => text.replace(/!.*/g, '').replace(/&\s*&/g, '').replace(/\s+/g, '')
const textOf = (lines: OutputLine[]) => lines.map(({ text }) => text).join('\n')

const judges: Judge[] = [
  {
    dialect: 'gfortran',
    command: ['gfortran', '-E', '-w', '-fdiagnostics-plain-output'],
    main: 'm.F90',
    soup: traditionalSoup,
    ours: (lines) =>
      lines.map(({ text, line, reported }) => text.trim() && `${reported?.line ?? line}:${text.trimEnd()}\n`).join(''),
    theirs: (output) => numbered(output).join(''),
  },
  {
    dialect: 'iso-c',
    command: ['avr-gcc', '-E', '-w'],
    main: 'm.c',
    defines: { __GNUC__: spawnSync('avr-gcc', ['-dumpversion'], { encoding: 'utf8' }).stdout?.split('.')[0] ?? '' },
    soup: cSoup,
    ours: (lines) => cTokens(textOf(lines)),
    theirs: (output) => cTokens(output.replace(MARKER, '')),
  },
  {
    dialect: 'flang',
    command: ['flang-new-19', '-fc1', '-cpp', '-E', '-P'],
    main: 'm.F90',
    soup: flangSoup,
    ours: (lines) => statements(textOf(lines)),
    theirs: (output) => statements(output),
  },
]

/** One main file that includes each case, so that one run of the compiler serves them all. */
function together(cases: string[]) {
  const reset = NAMES.map((name) => `#undef ${name}\n`).join('')
  return {
    files: Object.fromEntries(cases.map((source, index) => [`case${index}.h`, `${source}end\n`])),
    source: cases.map((_, index) => `${reset}${SEPARATOR}\n#include "case${index}.h"\n`).join(''),
  }
}

function compile({ command: [program, ...flags], main }: Judge, cases: string[]) {
  const { files, source } = together(cases)
  const cwd = tempFolder({ ...files, [main]: source }).root
  return spawnSync(program, [...flags, main], { cwd, encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 60_000 })
}

function readCases({ dialect, main, defines }: Judge, cases: string[]) {
  const { files, source } = together(cases)
  return read(source, { dialect, main, defines, files })
}

function disagreements(judge: Judge, cases: string[]): { source: string; theirs: string; ours: string }[] {
  const { status, stdout, stderr } = compile(judge, cases)
  if (status !== 0 && cases.length > 1) {
    const half = cases.length >> 1
    return [...disagreements(judge, cases.slice(0, half)), ...disagreements(judge, cases.slice(half))]
  }
  if (COMPILER_CRASH.test(stderr)) return []
  const outputs = stdout.split(SEPARATOR).slice(1)
  const { lines } = readCases(judge, cases)
  return cases.flatMap((source, index) => {
    const theirs = status === 0 ? judge.theirs(outputs[index] ?? '') : stderr
    const ours = judge.ours(lines.filter(({ inclusion }) => inclusion.path === `case${index}.h`))
    return ours === theirs ? [] : { source, theirs, ours }
  })
}

for (const judge of judges) {
  describe.runIf(needs(judge.command[0]))(`${judge.command[0]} -E`, () => {
    const cases = fc.sample(judge.soup, SOUP)
    const isRefused = (source: string) =>
      readCases(judge, [source]).diagnostics.some(({ severity }) => severity === 'error')

    test('refuses the soup that we refuse', () => {
      // A compiler has no limit on expansion, and would be at it for hours.
      const isEndless = (source: string) => problems(readCases(judge, [source])).some((text) => text.includes('limit'))
      const refused = cases.slice(0, cases.length / 10).filter((source) => isRefused(source) && !isEndless(source))
      const taken = refused.filter((source) => compile(judge, [source]).status === 0)
      expect(taken).toEqual([])
    })

    test('gives our text for the rest', () => {
      const taken = cases.filter((source) => !isRefused(source))
      expect(taken.length).toBeGreaterThan(cases.length / 4)
      const batches = Array.from({ length: Math.ceil(taken.length / BATCH) }, (_, at) =>
        taken.slice(at * BATCH, (at + 1) * BATCH),
      )
      const found = batches.flatMap((batch) => disagreements(judge, batch))
      found.sort((a, b) => a.source.length - b.source.length)
      expect(found.slice(0, 3)).toEqual([])
    })
  })
}
