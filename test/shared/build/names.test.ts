import { safeName } from '@shared/build/names'
import { expect, test } from 'vitest'

test.each(['pump', 'Pump_2.v-1'])('%s is kept', (name) => {
  expect(safeName(name)).toBe(name)
})

test.each(['..', '../up', 'a b', 'a:b', '-rf', '.lock', 'NUL', 'end.', 'é', '', 'x'.repeat(300)])(
  '%j is made safe',
  (name) => {
    expect(safeName(name)).toMatch(/^(?!nul\b)\w[\w.-]{0,60}-[0-9a-f]{8}$/i)
  },
)

test('names that are spelled alike once safe stay apart', () => {
  expect(new Set(['a b', 'a/b', 'a_b'].map(safeName)).size).toBe(3)
})
