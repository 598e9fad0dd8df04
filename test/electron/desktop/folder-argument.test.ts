import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { folderArgument } from '../../../electron/desktop/folder-argument'

test.each([
  [['fortlens'], false, undefined],
  [['fortlens', '--no-sandbox', 'old code'], false, resolve('old code')],
  [['electron', '--inspect=0', '.'], true, undefined],
  [['electron', '--no-sandbox', '.', 'pump'], true, resolve('pump')],
])('%j', (argv, namesApp, folder) => {
  expect(folderArgument(argv, namesApp)).toBe(folder)
})
