import { expect, test } from 'vitest'
import { describeMemory, describeResult } from '../../../renderer/workbench/build-status'

const built = { ok: true, stopped: false, commands: [{ argv: ['gfortran'] }], artifacts: [], diagnostics: [] }

test.each([
  [{}, 'Built'],
  [{ commands: [] }, 'Up to date'],
  [{ ok: false, stopped: true }, 'Stopped'],
  [
    { ok: false, exitCode: null, diagnostics: [{ severity: 'error' }, { severity: 'warning' }] },
    'Build failed: 1 error',
  ],
  [{ exitCode: 0 }, 'Program finished'],
  [{ ok: false, exitCode: 2 }, 'Program failed with status 2'],
])('%j reads "%s"', (change, text) => {
  expect(describeResult({ ...built, ...change }).text).toBe(text)
})

test('memory is given as a share where the chip is known', () => {
  expect(describeMemory({ used: 512, available: 2048 })).toBe('512 of 2,048 bytes (25%)')
  expect(describeMemory({ used: 512 })).toBe('512 bytes')
})
