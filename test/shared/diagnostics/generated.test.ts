// biome-ignore-all lint/suspicious/noTemplateCurlyInString: fypp's substitutions look like JavaScript's.
import { describe, expect, test } from 'vitest'
import { projectFile, text } from '../../support/folders'
import { needs } from '../../support/tools'
import { mapped, outputOf, type Texts } from './mapped'

const OUTPUT = '.fortlens/generated/t/m.F90'
const config = projectFile({
  targets: { t: { sources: [], generate: [{ sources: ['m.fypp'], command: ['fypp'], output: '{stem}.F90' }] } },
})

const withoutGeneratedLines = (summaries: string[]) => summaries.map((said) => said.replace(/ \S+m\.F90:\d+/, ''))

describe.runIf(needs('fypp', 'gfortran'))('fypp', () => {
  function summaries(sources: Texts, command: string) {
    const files = { ...sources, ...config, [OUTPUT]: outputOf(sources, command) }
    return withoutGeneratedLines(mapped(files, outputOf(files, `gfortran -fsyntax-only ${OUTPUT}`)).summaries).sort()
  }

  const template = {
    'm.fypp': text(
      '#:set NAME = "very_long_name"',
      'implicit none',
      'integer very_long_name, a1',
      '#:for i in [1, 2]',
      'a${i}$ = 100 * ${i}$',
      '#:endfor',
      '${NAME}$ = ${NAME}$ + lost',
      'print *, gone',
      'end',
    ),
  }
  const places = ['m.fypp:5 «a${i}$» < generated', 'm.fypp:7 «lost» < generated', 'm.fypp:8 «gone» < generated']

  test.each([
    'fypp -n m.fypp',
    'fypp -n --line-marker-format std m.fypp',
    'fypp -n --line-marker-format gfortran5 m.fypp',
    'fypp -n < m.fypp',
  ])('%s', (command) => {
    expect(summaries(template, command)).toEqual(places)
  })

  test('without markers, a changed line is a guess', () => {
    expect(summaries(template, 'fypp m.fypp')).toEqual([places[2], `~${places[0]}`, `~${places[1]}`])
  })

  test('a file that the template includes', () => {
    const sources = { 'm.fypp': text('implicit none', '#:include "inc/d.fi"', 'end'), 'inc/d.fi': text('', 'k = 1') }
    expect(summaries(sources, 'fypp -n m.fypp')).toEqual(['inc/d.fi:2 «k» < generated'])
  })

  test('lines stay true after an expansion whose markers the compiler skips', () => {
    const macro = ['#:def trace()', '#ifdef TRACE', 'print *, 1', 'print *, 2', '#endif', '#:enddef']
    const sources = {
      'm.fypp': text(
        ...macro,
        'implicit none',
        '@:trace()',
        'k = 1',
        '#ifdef X',
        '@:trace()',
        '#endif',
        'j = 2',
        'end',
      ),
    }
    expect(summaries(sources, 'fypp -n m.fypp')).toEqual(['m.fypp:13 «j» < generated', 'm.fypp:9 «k» < generated'])
  })

  test('its own error', () => {
    const files = { 'm.fypp': text('k = 1', 'k = ${size}$'), ...config }
    expect(mapped(files, outputOf(files, 'fypp m.fypp')).summaries).toEqual(['m.fypp:2 «size»'])
  })
})

test.each([
  ['lines dropped', ['% a', 'k = 1', '% b', 'k = bad'], ['k = 1', 'k = bad'], 2, 'm.fypp:4 «bad»'],
  ['a loop', ['% do', 'k = bad', 'j = 1', '% end'], ['k = bad', 'j = 1', 'k = bad', 'j = 1'], 3, 'm.fypp:2 «bad»'],
  ['twin lines', ['% if', 'k = bad', '% else', 'k = bad'], ['k = bad'], 1, '~m.fypp:2 «bad»'],
  ['substituted text', ['j = 0', 'call put($X, 1)'], ['j = 0', 'call put(bad, 1)'], 2, '~m.fypp:2 «$X»'],
  ['a marker that has drifted', ['j = 0', '', 'k = bad'], ['# 1 "m.fypp"', 'k = bad'], 2, '~m.fypp:3 «bad»'],
])('%s', (_, template, generated, line, expected) => {
  const files = { 'm.fypp': text(...template), [OUTPUT]: text(...generated), ...config }
  const { summaries } = mapped(files, `${OUTPUT}(${line}): error #6404: No type. [BAD]`)
  expect(summaries).toEqual([`${expected} < generated ${OUTPUT}:${line}`])
})
