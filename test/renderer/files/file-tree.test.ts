import { expect, test } from 'vitest'
import { buildTree, filterPaths, foldersOf, visibleRows } from '../../../renderer/files/file-tree'

const PATHS = ['a10.f', 'a2.f', 'constructor/x.f', 'src/B.f', 'src/a.f', 'src/old/c.f']

test.each([
  [[], ['1 constructor', '1 src', '1 a2.f', '1 a10.f']],
  [['src/old'], ['1 constructor', '1 src', '1 a2.f', '1 a10.f']],
  [['src'], ['1 constructor', '1 src', '2 src/old', '2 src/a.f', '2 src/B.f', '1 a2.f', '1 a10.f']],
])('with %j open', (open, expected) => {
  const rows = visibleRows(buildTree(PATHS), (path) => open.includes(path))
  expect(rows.map(({ level, key }) => `${level} ${key}`)).toEqual(expected)
})

test('a filter wants all its words, in any case', () => {
  expect(filterPaths(PATHS, 'b.F SRC')).toEqual(['src/B.f'])
})

test('names the folders around a file', () => {
  expect(foldersOf('src/old/c.f')).toEqual(['src', 'src/old'])
})
