import { withForeignAsNotes } from '@shared/checks/foreign-includes'
import { expect, test } from 'vitest'
import { projectFile, text } from '../../support/folders'
import { memoryProject } from '../../support/memory-project'

test.each([
  ['kinds.h', 'note', /has not been generated from kinds.in yet/],
  ['other.h', 'error', /Add its folder/],
])('before the first build, a missing %s is a %s', (name, severity, message) => {
  const generate = [{ sources: ['kinds.in'], command: ['cat'], output: '{stem}.h' }]
  const model = memoryProject({
    'a.F90': text(`#include "${name}"`, 'end'),
    'kinds.in': text('#define WP 8'),
    ...projectFile({ targets: { a: { sources: ['a.F90'], generate } } }),
  })
  const settings = model.settings('a.F90', {})
  expect(withForeignAsNotes(model, settings, model.preprocess(settings).diagnostics)).toMatchObject([
    { severity, message: expect.stringMatching(message) },
  ])
})
