import { existsSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { writeAll } from '../../../electron/export/write-all'
import { openWorkspace } from '../../../electron/workspace/open'
import { projectFile, tempFolder, text } from '../../support/folders'
import { startService } from '../../support/service'
import { exportFrom, filesIn } from './project'

const SOURCES = {
  'src/m.F': text('#ifdef OLD', '      stop', '#endif', "      include 'sizes.dat'", '      end'),
  'src/sizes.dat': text('      integer n'),
}
const resolved = { kind: 'resolved' }
const contents = (folder) => filesIn(folder.root).map((name) => [name, folder.read(name)])
const file = (path: string, content = 'new') => ({ path, bytes: Buffer.from(content) })

describe('files in the way', () => {
  test.each([
    ['its own folder', '.'],
    ['a link to its own folder', 'link'],
    ["another target's folder", 'other'],
  ])('a source is never replaced: %s', async (_, destination) => {
    const folder = tempFolder({
      ...SOURCES,
      'other/src/m.F': text('      end'),
      ...projectFile({ targets: { m: { sources: ['src/m.F'] } } }),
    })
    const before = contents(folder)
    const outside = tempFolder()
    symlinkSync(folder.root, outside.at('link'))
    const job = {
      options: resolved,
      replace: true,
      destination: destination === 'link' ? outside.at('link') : destination,
    }
    await expect(exportFrom(folder.root, job)).rejects.toThrow(/would overwrite src\/m\.F/)
    expect(contents(folder)).toEqual(before)
  })

  test('another file is replaced only with consent, and an identical one is left alone', async () => {
    const folder = tempFolder(SOURCES)
    await exportFrom(folder.root, { options: resolved })
    const untouched = statSync(folder.at('dist/src/sizes.dat')).ino
    expect(await exportFrom(folder.root, { options: resolved })).toMatchObject({ ok: true })
    folder.write('dist/src/m.F', 'edited')
    await expect(exportFrom(folder.root, { options: resolved })).rejects.toMatchObject({ code: 'conflict' })
    expect(folder.read('dist/src/m.F')).toBe('edited')
    await exportFrom(folder.root, { options: resolved, replace: true })
    expect(folder.read('dist/src/m.F')).toContain('end')
    expect(statSync(folder.at('dist/src/sizes.dat')).ino).toBe(untouched)
  })

  test('nothing is written through a link that leads out of the folder', async () => {
    const [folder, outside] = [tempFolder(SOURCES), tempFolder()]
    mkdirSync(folder.at('dist'))
    symlinkSync(outside.root, folder.at('dist/src'))
    await expect(exportFrom(folder.root, { options: resolved, replace: true })).rejects.toThrow(/through a link/)
    expect(readdirSync(outside.root)).toEqual([])
  })
})

describe('all or nothing', () => {
  test('a failure at the last file puts back what was there', async () => {
    const folder = tempFolder({ old: 'old', blocker: 'a file' })
    const files = [file('old'), file('deep/er/new'), file('blocker/last')]
    await expect(writeAll(folder.root, files, {})).rejects.toThrow(/Could not write/)
    expect(readdirSync(folder.root).sort()).toEqual(['blocker', 'old'])
    expect(folder.read('old')).toBe('old')
  })

  test('cancelling leaves not even the folder', async () => {
    const folder = tempFolder()
    const controller = new AbortController()
    const control = { signal: controller.signal, onProgress: (done) => done === 1 && controller.abort() }
    await expect(writeAll(folder.at('a/b'), [file('x'), file('y')], control)).rejects.toMatchObject({
      code: 'cancelled',
    })
    expect(readdirSync(folder.root)).toEqual([])
  })
})

describe('exported sources', () => {
  const scan = async (root: string) =>
    (await openWorkspace(root, { trusted: false })).query('topTargets', { selection: {} })

  test.each([
    ['resolved', 'dist'],
    ['single-file', 'dist/deep'],
    ['single-file', '.'],
  ])('%s in %s changes neither the targets nor the next export', async (kind, destination) => {
    const { root } = tempFolder(SOURCES)
    const before = await scan(root)
    const first = await exportFrom(root, { options: { kind }, destination })
    expect(first.ok).toBe(true)
    expect(await scan(root)).toEqual(before)
    expect(await exportFrom(root, { options: { kind }, destination })).toEqual(first)
  })

  test('are the sources of their own folder', async () => {
    const { root, at } = tempFolder(SOURCES)
    await exportFrom(root, { options: resolved })
    expect(await scan(at('dist'))).toMatchObject([{ name: 'm', sources: ['src/m.F'] }])
  })

  test('still lead a log from another machine back', async () => {
    const folder = tempFolder({ 'm.f90': text(`k = ${'1 + '.repeat(28)}1`, 'call oops', 'end') })
    const { artifacts } = await exportFrom(folder.root, { options: { kind: 'single-file', lineLength: 40 } })
    const line =
      folder
        .read(artifacts[0])
        .split('\n')
        .findIndex((each) => each.includes('oops')) + 1
    const log = `${artifacts[0].replace('dist/', 'C:\\job\\')}(${line}): error #6404: Something is wrong.\n`
    const workspace = await openWorkspace(folder.root, { trusted: false })
    const { diagnostics } = await workspace.query('mapLog', { text: log, selection: {} })
    expect(diagnostics).toMatchObject([{ file: 'm.f90', line: 2 }])
  })
})

test('the window writes only where it may, and compiles only with trust', async () => {
  const generate = [{ sources: ['t.tpl'], command: ['cat'], output: 't.f' }]
  const folder = tempFolder({
    't.tpl': text('      end'),
    ...projectFile({ targets: { m: { sources: [], generate } } }),
  })
  const outside = tempFolder({ program: '' })
  const { request } = await startService(folder.root)
  const job = { selection: {}, options: { kind: 'make' }, destination: outside.root }

  await expect(request('export.run', job)).rejects.toThrow(/outside the project/)
  await expect(request('executable.read', { path: outside.at('program') })).rejects.toThrow(/outside the project/)
  await request('app.picked', { path: outside.root })
  await expect(request('executable.read', { path: outside.at('program') })).rejects.toThrow(/holds no source/)
  expect(await request('export.preview', job)).toMatchObject({ runsCommands: true })
  await expect(request('export.run', job)).rejects.toMatchObject({ code: 'untrusted' })
  expect(existsSync(folder.at('.fortlens'))).toBe(false)
})
