import { expect, test } from 'vitest'
import { folderHint } from '../../../../renderer/editor/tabs/folder-hint'

test.each([
  ['src/io.f', ['src/main.f'], ''],
  ['src/unix/io.f', ['src/vms/io.f'], 'unix'],
  ['old/unix/io.f', ['new/unix/io.f'], 'old/unix'],
  ['io.f', ['src/io.f'], '.'],
])('%s beside %j', (path, others, hint) => {
  expect(folderHint(path, [path, ...others])).toBe(hint)
})
