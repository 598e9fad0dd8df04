import { readFileSync, renameSync, utimesSync } from 'node:fs'
import { expect, test } from 'vitest'
import { fingerprintOf } from '../../scripts/lib/bundle.js'
import { isInstalled } from '../../scripts/lib/npm-packages.js'
import { gfortranCommand } from '../../scripts/lib/system-packages.js'
import { tempFolder } from '../support/folders'

type Folder = ReturnType<typeof tempFolder>

test.each([
  ['an edit', true, ({ write }: Folder) => write('src/a.ts', 'two')],
  ['a new file', true, ({ write }: Folder) => write('src/deep/b.ts', '')],
  ['a new name', true, ({ at }: Folder) => renameSync(at('src/a.ts'), at('src/b.ts'))],
  ['a touch', false, ({ at }: Folder) => utimesSync(at('src/a.ts'), 1, 1)],
  ['an edit elsewhere', false, ({ write }: Folder) => write('README.md', '')],
])('after %s the bundle is stale: %s', (_name, stale, change) => {
  const folder = tempFolder({ 'src/a.ts': 'one' })
  const before = fingerprintOf(folder.root, ['src'])
  change(folder)
  expect(fingerprintOf(folder.root, ['src']) !== before).toBe(stale)
})

test.each([
  [{}, false],
  [{ zod: { version: '3' } }, false],
  [{ zod: { version: '4' } }, true],
  [{ zod: { version: '4' }, 'pty-darwin': { version: '0' } }, false],
])('with %j the packages are installed: %s', (present, expected) => {
  const wanted = { '': { version: '1' }, zod: { version: '4' }, 'pty-darwin': { version: '1', optional: true } }
  expect(isInstalled(wanted, present)).toBe(expected)
})

test.each([
  ['linux', 'apt-get', 'sudo apt-get install gfortran'],
  ['linux', 'dnf', 'sudo dnf install gcc-gfortran'],
  ['linux', 'none', 'conda install -c conda-forge gfortran'],
  ['darwin', 'none', 'brew install gcc'],
])('on %s with %s, gfortran comes from "%s"', (platform, manager, command) => {
  expect(gfortranCommand(platform, (name) => name === manager)).toBe(command)
})

test('the lock file names no registry, so that it works with any mirror', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"')
})
