import { existsSync, readdirSync, rmSync, symlinkSync } from 'node:fs'
import { applyPatch } from '@shared/view/patch'
import { describe, expect, test, vi } from 'vitest'
import { editorArguments } from '../../../electron/service/own-editor'
import { projectFile, tempFolder, text } from '../../support/folders'
import { ownHome, startService } from '../../support/service'
import { needs } from '../../support/tools'

const selection = {}
const source = text('#include "n.h"', '      k = N', '      end')
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 100 })

async function opened(files = {}) {
  const home = ownHome()
  const folder = tempFolder({ 'm.F': source, 'n.h': text('#define N 1'), ...files })
  const window = await startService(folder.root)
  const view = async () =>
    applyPatch(undefined, JSON.parse((await window.request('view.patch', { path: 'm.F', selection })).patch)).text
  return { home, folder, view, ...window }
}

describe('requests', () => {
  test.each([
    ['constructor', {}, /no such request/],
    ['file.open', { path: 7 }, /not valid/],
    [
      'view.patch',
      { path: 'm.F', selection: { macros: [{ name: 'A B', value: '', origin: { kind: 'what-if' } }] } },
      /not valid/,
    ],
    ['workspace.openExample', { id: '../..' }, /no example/],
  ])('%s with %j is refused', async (name, params, message) => {
    await expect((await opened()).request(name, params)).rejects.toThrow(message)
  })

  test('edits apply only to the draft that they were made to', async () => {
    const { request, view } = await opened()
    const stamp = await request('file.setDraft', { path: 'n.h', text: '#define N 2\n', baseRevision: '' })
    const edit = (from, to) => request('file.editDraft', { path: 'n.h', stamp, edits: [{ from, to, insert: '34' }] })
    await expect(edit(10, 99)).rejects.toThrow(/within the text/)
    await edit(10, 11)
    await expect(edit(10, 11)).rejects.toMatchObject({ code: 'conflict' })
    expect(await view()).toContain('k = 34\n')
  })

  test('cannot reach outside the project, its include folders and what was picked', async () => {
    const outside = tempFolder({ 'secret.h': text('#define N 99'), 'inc/given.h': 'given\n', 'picked.log': 'picked\n' })
    const { folder, request, view } = await opened(
      projectFile({ targets: { m: { includeDirs: [outside.at('inc')] } } }),
    )
    symlinkSync(outside.at('secret.h'), folder.at('link.h'))
    for (const path of [outside.at('secret.h'), `../${outside.root.split('/').at(-1)}/secret.h`, 'link.h']) {
      await expect(request('file.open', { path })).rejects.toThrow(/outside the project/)
      await expect(request('file.save', { path, text: '', baseRevision: '' })).rejects.toThrow(/outside the project/)
      await request('file.setDraft', { path: 'n.h', text: `#include "${path}"\n`, baseRevision: '' })
      expect(await view()).not.toContain('99')
    }
    await request('app.picked', { path: outside.at('picked.log') })
    expect(await request('log.read', { path: outside.at('picked.log') })).toBe('picked\n')
    expect((await request('file.open', { path: outside.at('inc/given.h') })).text).toBe('given\n')
  })
})

describe('trust', () => {
  test('nothing that the folder names runs before it is given', async () => {
    const profiles = { own: { extends: 'gfortran', compiler: 'sh', flags: ['mark.sh'], launcher: ['sh', 'mark.sh'] } }
    const targets = { m: { kind: 'custom', command: 'sh mark.sh', profile: 'own' } }
    const { folder, request } = await opened({
      'mark.sh': 'touch ran\n',
      Makefile: 'X := $(shell touch ran)\nall:\n',
      ...projectFile({ profiles, targets }),
    })
    await request('project.toolchains')
    await request('project.index', { selection })
    expect((await request('view.verify', { path: 'm.F', selection })).status).toBe('unavailable')
    for (const [name, params] of [
      ['build.start', { selection }],
      ['build.generate', { selection }],
      ['terminal.openShell', {}],
      ['project.import', { path: 'Makefile' }],
    ]) {
      await expect(request(name, params)).rejects.toMatchObject({ code: 'untrusted' })
    }
    expect(existsSync(folder.at('ran'))).toBe(false)
  })

  test('lasts, and covers the folders inside', async () => {
    const { folder, request } = await opened({ 'sub/a.f': '' })
    await request('workspace.trust', { trusted: true })
    expect((await (await startService(folder.at('sub'))).request('workspace.state')).trusted).toBe(true)
  })
})

describe('the view', () => {
  test('follows unsaved text, the disk and the project file', async () => {
    const { folder, request, view } = await opened()
    await request('file.setDraft', { path: 'n.h', text: '#define N 2\n', baseRevision: '' })
    expect(await view()).toContain('k = 2')
    await request('file.discardDraft', { path: 'n.h' })
    expect(await view()).toContain('k = 1')
    await eventually(async () => {
      folder.write('n.h', '#define N M\n')
      expect(await view()).toContain('k = M')
    })
    await request('project.edit', { edits: [{ at: ['targets', 'm', 'defines', 'M'], value: '4' }] })
    expect(await view()).toContain('k = 4')
  })

  test('works beside a broken project file, which is located and blocks only building', async () => {
    const { request, view } = await opened({ 'fortlens.json': text('{', '"targets": 3 }') })
    expect((await request('workspace.state')).configProblems).toMatchObject([{ file: 'fortlens.json', line: 2 }])
    expect(await view()).toContain('k = 1')
    await request('workspace.trust', { trusted: true })
    await expect(request('build.start', { selection })).rejects.toThrow(/Mend fortlens\.json/)
  })

  test.runIf(needs('gfortran', 'flang-new-19', 'avr-gcc')).each([
    ['gfortran', 'm.F'],
    ['flang', 'old.F'],
    ['avr-gcc', 'fw.c'],
  ])("matches %s's own text", async (profile, path) => {
    const { request } = await opened({
      'old.F': text(
        'C note',
        '#include "n.h"',
        "      INCLUDE 'k.inc'",
        `   10 K = ${'N + '.repeat(15)}`,
        `     &${' 2 +'.repeat(15)} 2 ! why`,
        '      END',
      ),
      'k.inc': text('      integer k'),
      'fw.c': text('#include <avr/io.h>', 'int main(void) { DDRB = _BV(PB5); }'),
    })
    expect(await request('view.verify', { path, selection: { profile } })).toMatchObject({
      status: 'matches',
      differences: [],
    })
  })
})

describe('unsaved text', () => {
  test('comes back in the next run, until it is saved', async () => {
    const { folder, request, service } = await opened()
    const { revision } = await request('file.open', { path: 'm.F' })
    const draft = { text: 'C new\n', baseRevision: revision }
    await request('file.setDraft', { path: 'm.F', ...draft })
    await service.dispose()
    expect(folder.read('m.F')).toBe(source)

    const next = await startService(folder.root)
    expect((await next.request('file.open', { path: 'm.F' })).draft).toEqual(draft)
    await next.request('file.save', { path: 'm.F', ...draft })
    await next.service.dispose()
    expect((await (await startService(folder.root)).request('workspace.state')).drafts).toEqual([])
    expect(folder.read('m.F')).toBe('C new\n')
  })

  test('that cannot be backed up is reported, and keeps the folder open', async () => {
    const { home, request, service, notices } = await opened()
    home.write('data', 'a file where the folder should be')
    await request('file.setDraft', { path: 'm.F', text: 'C new\n', baseRevision: '' })
    expect(await service.backUpDrafts()).toEqual(['m.F'])
    expect(notices()).toEqual([expect.stringMatching(/Could not back up your unsaved changes to m\.F/)])
    await expect(request('workspace.close')).rejects.toThrow(/Save or revert/)
    rmSync(home.at('data'))
    expect(await service.backUpDrafts()).toEqual([])
  })
})

describe('settings', () => {
  test('that are damaged are set aside, with a message', async () => {
    const home = ownHome()
    home.write('config/settings.json', '{ "recentFol')
    const { request, notices } = await startService(tempFolder().root)
    expect((await request('app.state')).recentFolders).toHaveLength(1)
    expect(notices()).toEqual([expect.stringMatching(/settings could not be read/)])
    expect(readdirSync(home.at('config')).sort()).toEqual(['settings.json', 'settings.json.damaged'])
  })

  test('from a newer version are read but never written', async () => {
    const home = ownHome()
    const newer = JSON.stringify({ version: 2, preferences: { theme: 'dark' } })
    home.write('config/settings.json', newer)
    const { request } = await startService()
    await request('app.setPreferences', { zoom: 2 })
    expect((await request('app.state')).preferences).toMatchObject({ theme: 'dark', zoom: 2 })
    expect(home.read('config/settings.json')).toBe(newer)
  })
})

test.each([
  ['code -g {file}:{line}:{column}', ['code', '-g', '/a b/$(x) {line}.f:3:7']],
  ['"C:\\Program Files\\npp.exe" -n{line}', ['C:\\Program Files\\npp.exe', '-n3', '/a b/$(x) {line}.f']],
])('the editor command %s gets the file as one argument', (command, expected) => {
  expect(editorArguments(command, { file: '/a b/$(x) {line}.f', line: 3, column: 7 })).toEqual(expected)
})
