import { expect, test } from 'vitest'
import { projectFile, text } from '../../support/folders'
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
