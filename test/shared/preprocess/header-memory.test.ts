import { HeaderMemory } from '@shared/preprocess/headers/header-memory'
import { preprocess } from '@shared/preprocess/preprocess'
import type { Preprocessed } from '@shared/preprocess/types'
import { scanFile } from '@shared/scan/scan-file'
import { describe, expect, test } from 'vitest'
import { memoryReader } from '../../support/memory-files'
import { inputs, unfold } from './reading'

const [, OPTIONS] = inputs('', { dialect: 'iso-c' })
const INCLUDE = '#include "h.h"'

function readerOf(files: Record<string, string>) {
  return memoryReader(Object.fromEntries(Object.entries(files).map(([path, lines]) => [path, unfold(lines)])))
}

function contentOf({ inclusions }: Preprocessed) {
  return inclusions.findLast(({ path }) => path === 'h.h')?.content
}

function withoutContent(result: Preprocessed) {
  for (const inclusion of result.inclusions) delete inclusion.content
  return result
}

type Case = [name: string, files: Record<string, string>]

/** `a.c` is read first, then `b.c`; either is a lone include of `h.h` unless given. */
const REPLAYED: Case[] = [
  ['text, macros and comments', { 'h.h': '#define N(x) \\¦ (x)¦int /* n */ n = N(2);', 'b.c': `¦${INCLUDE}¦N(3)` }],
  ['conditionals', { 'h.h': '#if A¦one¦#elif 1¦two¦#else¦three¦#endif' }],
  ['a macro that it never meets', { 'h.h': 'int n;', 'b.c': `#define M 1¦${INCLUDE}` }],
  ['nested includes', { 'h.h': '#include "i.h"¦I', 'i.h': '#define I 1¦i', 'b.c': '#include "j.h"', 'j.h': INCLUDE }],
  ['messages', { 'h.h': '#include "gone.h"¦#warning old', 'b.c': '¦#include "j.h"', 'j.h': INCLUDE }],
  ['#undef', { 'h.h': '#undef U', 'a.c': `#include "u.h"¦${INCLUDE}`, 'b.c': `#include "u.h"¦${INCLUDE}¦U` }],
  ['#pragma once', { 'h.h': '#pragma once¦int n;', 'b.c': `${INCLUDE}¦${INCLUDE}` }],
  ['__FILE__, __LINE__ and #line', { 'h.h': '__FILE__¦#line 40 "x.y"¦__LINE__' }],
  ['half a declaration', { 'h.h': 'f(), g()', 'b.c': `void run(void) {¦${INCLUDE}¦;}` }],
  ['an unnamed namespace', { 'h.h': 'int f(void) { return g(); }', 'b.c': `namespace {¦${INCLUDE}¦}` }],
]

const READ_AGAIN: Case[] = [
  ['a tested macro', { 'h.h': '#ifdef M¦yes¦#endif', 'b.c': `#define M¦${INCLUDE}` }],
  ['a macro in a plain line', { 'h.h': 'int n;', 'b.c': `#define n m¦${INCLUDE}` }],
  ['a macro in a nested header', { 'h.h': '#include "i.h"', 'i.h': 'int n;', 'b.c': `#define n m¦${INCLUDE}` }],
  ['a pasted name', { 'h.h': '#define P(a) a##2¦P(n)', 'b.c': `#define n2 m¦${INCLUDE}` }],
  ['a macro that it defines anew', { 'h.h': '#define M 1', 'b.c': `#define M 2¦${INCLUDE}` }],
  ['where a macro is defined', { 'h.h': 'M', 'a.c': `#define M 1¦${INCLUDE}`, 'b.c': `#define M 1¦${INCLUDE}` }],
  [
    'a file already read once',
    { 'h.h': '#include "i.h"', 'i.h': '#pragma once¦i', 'b.c': `#include "i.h"¦${INCLUDE}` },
  ],
  ['__COUNTER__', { 'h.h': '__COUNTER__', 'b.c': `__COUNTER__¦${INCLUDE}` }],
  ['__BASE_FILE__', { 'h.h': '__BASE_FILE__' }],
  ['pushed macros', { 'h.h': '#pragma push_macro("U")', 'b.c': `${INCLUDE}¦#define U¦#pragma pop_macro("U")¦U` }],
  ['a cycle', { 'h.h': '#include "i.h"', 'i.h': INCLUDE, 'b.c': '#include "i.h"' }],
]

describe.each([
  { does: 'is replayed', cases: REPLAYED, replays: true },
  { does: 'is read again', cases: READ_AGAIN, replays: false },
])('a header $does, to the same result', ({ cases, replays }) => {
  test.each(cases)('%s', (_, files) => {
    const reader = readerOf({ 'a.c': INCLUDE, 'b.c': INCLUDE, 'u.h': '#define U 1', ...files })
    const headers = new HeaderMemory()
    const first = preprocess('a.c', OPTIONS, reader, { headers })
    scanFile(first, 'c')
    const second = preprocess('b.c', OPTIONS, reader, { headers })
    const afresh = preprocess('b.c', OPTIONS, reader)

    expect(contentOf(second) !== undefined && contentOf(second) === contentOf(first)).toBe(replays)
    expect(scanFile(second, 'c')).toEqual(scanFile(afresh, 'c'))
    expect(withoutContent(second)).toEqual(afresh)
  })
})

test.each([
  ['a nested header has changed', { 'i.h': 'new' }],
  ['a missing header has appeared', { 'gone.h': 'found' }],
])('a header is read again once %s', (_, changes) => {
  const before = readerOf({ 'a.c': INCLUDE, 'h.h': '#include "i.h"¦#include "gone.h"', 'i.h': 'old' })
  const changed = readerOf(changes)
  const after = { ...before, read: (path: string) => changed.read(path) ?? before.read(path) }
  const headers = new HeaderMemory()
  preprocess('a.c', OPTIONS, before, { headers })

  expect(withoutContent(preprocess('a.c', OPTIONS, after, { headers }))).toEqual(preprocess('a.c', OPTIONS, after))
})
