import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { tempFolder, text } from '../../support/folders'
import { ownHome, startService } from '../../support/service'
import { canMountDisks, smallDisk } from '../../support/small-disk'
import { needs } from '../../support/tools'

const selection = {}
const source = text("      print '(i0)', 7", '      end')

async function opened(prepare: (disk: ReturnType<typeof smallDisk>) => void) {
  ownHome()
  const disk = smallDisk({ 'm.f': source })
  prepare(disk)
  const window = await startService(disk.root)
  await window.request('workspace.trust', { trusted: true })
  const { revision, readOnly } = await window.request('file.open', { path: 'm.f' })
  return { disk, readOnly, edit: { path: 'm.f', text: source.replace('7', '8'), baseRevision: revision }, ...window }
}

describe.runIf(canMountDisks() && needs('gfortran'))('on a disk that is', () => {
  test('full, saving, settings, building and exporting say so, lose nothing, and work once there is room', async () => {
    const { disk, edit, request } = await opened(({ fill }) => fill())
    const attempts = [
      () => request('file.save', edit),
      () => request('project.edit', { edits: [{ at: ['inferTargets'], value: true }] }),
      () => request('build.start', { selection }),
      () => request('export.run', { selection, options: { kind: 'make' }, destination: 'out' }),
    ]
    await request('file.setDraft', edit)
    for (const attempt of attempts) await expect(attempt()).rejects.toThrow(/disk is full/)
    expect(readdirSync(disk.root).filter((name) => !name.startsWith('.f'))).toEqual(['m.f'])
    expect(disk.read('m.f')).toBe(source)
    expect((await request('file.open', { path: 'm.f' })).draft.text).toBe(edit.text)

    disk.free()
    for (const attempt of attempts) await attempt()
    expect(disk.read('m.f')).toBe(edit.text)
    expect(disk.read('.fortlens/.gitignore')).toBe('*\n')
    expect(await request('build.run', { selection })).toMatchObject({ ok: true, exitCode: 0 })
  })

  test('read-only, saving is refused, while building and exporting work elsewhere', async () => {
    const { edit, readOnly, request } = await opened(({ makeReadOnly }) => makeReadOnly())
    expect(readOnly).toBe(true)
    await expect(request('file.save', edit)).rejects.toThrow(/read-only/)
    expect(await request('build.run', { selection })).toMatchObject({ ok: true, exitCode: 0 })

    const elsewhere = tempFolder()
    await request('app.picked', { path: elsewhere.root })
    await request('export.run', { selection, options: { kind: 'embed' }, destination: elsewhere.root })
    expect(readdirSync(elsewhere.root)).toContain('m')
  })
})
