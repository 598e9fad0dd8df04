import { createModel } from '@shared/project/model'
import { expect, test } from 'vitest'
import { projectFile, text } from '../../support/folders'
import { memoryReader } from '../../support/memory-files'
import { memoryProject } from '../../support/memory-project'

const code = text('#ifdef LED', 'int on = bit(LED) + TICKS;', '#else', 'int off;', '#endif')
const files = {
  'core/Arduino.h': text('#include "pins.h"', '#define bit(n, ...) (1 << n)', '#if FAST', '#define TICKS 16', '#endif'),
  'board/pins.h': text('#define LED 13'),
  'blink/blink.ino': code,
  'blink/plain.cpp': code,
}

test.each([
  ['blink/blink.ino', ['core', 'board'], 'int on = (1 << 13) + 16;'],
  ['blink/blink.ino', [], 'int off;'],
  ['blink/plain.cpp', ['core', 'board'], 'int off;'],
])('%s, with the include folders %j, reads as %s', (path, includeDirs, seen) => {
  const blink = { profile: 'avr-gcc', sources: ['blink/*'], includeDirs, defines: { FAST: true } }
  const model = memoryProject({ ...files, ...projectFile({ targets: { blink } }) })
  const { lines, diagnostics } = model.preprocess(model.settings(path, {}))
  expect([lines.map((line) => line.text).filter(Boolean), diagnostics]).toEqual([[seen], []])
})

test("a sketch follows an edit to the core's headers", () => {
  const blink = { profile: 'avr-gcc', sources: ['blink/*'], includeDirs: ['core', 'board'] }
  const { root, outputDir, config, paths, reader } = memoryProject({ ...files, ...projectFile({ targets: { blink } }) })
  let edited = memoryReader({})
  const model = createModel({
    ...{ root, outputDir, config, paths, toolchains: new Map(), listOutside: () => [] },
    reader: { ...reader, read: (path) => edited.read(path) ?? reader.read(path) },
  })
  const seen = () => model.preprocess(model.settings('blink/blink.ino', {})).lines.map((line) => line.text)

  expect(seen()).toContain('int on = (1 << 13) + TICKS;')
  edited = memoryReader({ 'board/pins.h': text('#define LED 5') })
  expect(seen()).toContain('int on = (1 << 5) + TICKS;')
})
