import { mapLog } from '@shared/diagnostics/map-log'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { projectFile, text } from '../../support/folders'
import { memoryProject } from '../../support/memory-project'

const files: Record<string, string> = {
  'a.F': text(
    '#include "h.h"',
    '\tk = M(1,',
    '     & 2) + é',
    '',
    '#line 2 "t.fypp"',
    "      call s('it''s')",
    '      end',
  ),
  'h.h': text('#define M(a,b) (a + b + k)', '      integer k'),
  'c.c': text('#define N k', 'int f() { return N; }'),
  'empty.f': '',
  't.fypp': text('#:set a = 1', 'k = @{a}@'),
  '.fortlens/generated/t/t.f90': text('k = 1', 'extra'),
  ...projectFile({
    targets: {
      t: { sources: ['*.F', '*.c'], generate: [{ sources: ['t.fypp'], command: ['fypp'], output: 't.f90' }] },
    },
  }),
}

const path = fc.constantFrom(...Object.keys(files), 'C:\\A.F', 'constructor', '<stdin>', '/', '..', 'a.i90')
const number = fc.oneof(fc.nat(9), fc.constantFrom(72, 1e9))
const word = fc.oneof(
  fc.constantFrom('k', 's_', 'M', '+', '(', '\\', '__proto__', '[', '*'),
  fc.string({ maxLength: 4, unit: 'binary' }),
)
const line = fc
  .tuple(path, number, number, word)
  .chain(([file, row, column, name]) =>
    fc.constantFrom(
      `${file}:${row}:${column}:`,
      `${file}:${row}:${column}: error: '${name}' is odd`,
      `${file}:${row}:${column}: Error: '${name}' at (1)`,
      `${file}:${row}:${column}: note: in expansion of macro '${name}'`,
      `${file}:${row}:${column}: included here`,
      `In file included from ${file}:${row},`,
      `${file}(${row}): error #1: odd [${name}]`,
      `Error: ${name} at (1) and (2)`,
      `    ${row} | ${name}`,
      '      |   1 2',
      '  ^^^^',
      '---^',
      '',
      name,
      `${file}:(.text+0x1): undefined reference to \`${name}'`,
      `${file}.obj : error LNK2005: ${name} already defined in a.obj`,
      `At line ${row} of file ${file}`,
      `#1  0x1 in ${name}`,
      `\tat ${file}:${row}`,
      `p  0000000000404A1C  ${name}  ${row}  ${file}`,
      `make: Entering directory '${file}'`,
      `Error\t${name} x\t${file}\t${row}`,
    ),
  )
const damaged = fc.tuple(line, fc.nat(200)).map(([whole, cut]) => whole.slice(0, cut))

test('any log gives places that exist', () => {
  const model = memoryProject(files)
  const property = fc.property(fc.array(damaged, { maxLength: 12 }), (lines) => {
    const log = lines.join('\n')
    const { diagnostics, links } = mapLog(model, { text: log, selection: {} })
    for (const { file, line = 0, column = 0, endColumn = 0 } of [
      ...diagnostics,
      ...links.map(({ target }) => target),
    ]) {
      if (file === undefined) continue
      const source = files[file]?.split('\n')[line - 1]
      expect(source).toBeDefined()
      expect(1 <= column && column <= endColumn && endColumn <= (source?.length ?? 0) + 1).toBe(true)
    }
    for (const { lineIndex, from, to } of links) expect(log.split('\n')[lineIndex]?.slice(from, to)).toBeTruthy()
  })
  fc.assert(property, { seed: 1977, numRuns: 400 })
})

test.each([' ', 'a', ':1', '(1', '/', 'a.o:', "'", '\x1b[', '1>', '\t', 'ld: ', '~', '-', 'a.f '])(
  'a very long line of %j does no harm',
  (unit) => {
    const log = `a.F:2:3: error: odd\n${unit.repeat(100_000)}x\n`
    expect(mapLog(memoryProject(files), { text: log, selection: {} }).diagnostics[0]?.line).toBe(2)
  },
)
