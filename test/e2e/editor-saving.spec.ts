import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { isWritable } from '../../electron/workspace/files/text-file'
import { button, goTo, open, original, position, result, tab } from './editor-page'
import { expect, test } from './support/fixtures'

const program = (value: string) => `      X = ${value}\r\n      END\r\n`
const unsaved = (page: Page, name: string) => tab(page, name).getByRole('img', { name: 'unsaved' })

async function append(page: Page, text: string) {
  await goTo(page, 1)
  await page.keyboard.press('End')
  await page.keyboard.insertText(text)
}

test('the disk and an edit never overwrite each other unseen', async ({ launch }) => {
  const latin = Buffer.from('C     Température élevée\n      END\n', 'latin1')
  const app = await launch({ files: { 'a.f': program('1'), 'latin.f': latin } })
  const { page } = app
  const save = () => page.keyboard.press('ControlOrMeta+S')
  const banner = page.getByRole('region', { name: 'Editor' }).getByRole('alert')
  await open(page, 'a.f')

  await test.step('a clean buffer follows the disk', async () => {
    app.write('a.f', program('2'))
    await expect(original(page)).toContainText('X = 2')
    await expect(unsaved(page, 'a.f')).toHaveCount(0)
  })

  await test.step('keep mine', async () => {
    await append(page, '0')
    app.write('a.f', program('3'))
    await save()
    await button(banner, 'Show the difference').click()
    await expect(page.getByRole('dialog').locator('.cm-changedLine')).toHaveText([/X = 3/, /X = 20/])
    expect(app.read('a.f')).toBe(program('3'))
    await button(page.getByRole('dialog'), 'Keep mine').click()
    await save()
    await expect(unsaved(page, 'a.f')).toHaveCount(0)
    expect(app.read('a.f')).toBe(program('20'))
  })

  await test.step('take theirs, which can be undone', async () => {
    await append(page, '5')
    app.write('a.f', program('4'))
    await button(banner, 'Take theirs').click()
    await expect(original(page)).toContainText('X = 4')
    await goTo(page, 1)
    await page.keyboard.press('ControlOrMeta+Z')
    await expect(original(page)).toContainText('X = 205')
  })

  await test.step('a deleted file can be saved back', async () => {
    rmSync(app.at('a.f'))
    await button(banner, 'Save it back').click()
    await expect(banner).toHaveCount(0)
    await expect(unsaved(page, 'a.f')).toHaveCount(0)
    expect(app.read('a.f')).toContain('X = 205')
  })

  await test.step('a refused save says why, and keeps the tab and its text', async () => {
    await open(page, 'latin.f')
    await append(page, ' 水')
    await page.keyboard.press('ControlOrMeta+W')
    await button(page.getByRole('dialog'), 'Save').click()
    await expect(banner).toContainText('水')
    await expect(original(page)).toContainText('élevée 水')
    await page.keyboard.press('ControlOrMeta+W')
    await button(page.getByRole('dialog'), 'Cancel').click()
    await tab(page, 'latin.f').getByTitle('Close').click()
    await button(page.getByRole('dialog'), 'Discard changes').click()
    await expect(tab(page, 'latin.f')).toHaveCount(0)
    expect(app.read('latin.f')).toBe(latin.toString())
  })
})

test('tabs, cursors and unsaved text come back after a restart', async ({ launch }) => {
  const app = await launch({ files: { 'a.f': program('1'), 'b.f': program('2'), 'c.f': program('3') } })
  for (const name of ['a.f', 'b.f']) {
    await open(app.page, name)
    await append(app.page, '7')
  }
  await open(app.page, 'c.f')
  await goTo(app.page, 2, 8)
  const savedLayout = async () => JSON.stringify((await app.request('workspace.state', {}))?.layout)
  await expect.poll(savedLayout).toContain('"column":8')
  await app.quit()
  app.write('b.f', program('9'))

  const page = await app.restart()
  await expect(tab(page, 'c.f')).toHaveAttribute('aria-selected', 'true')
  await expect(position(page)).toHaveText('Ln 2, Col 8')
  await expect(unsaved(page, 'a.f')).toBeVisible()
  await tab(page, 'a.f').click()
  await expect(original(page)).toContainText('X = 17')
  expect(app.read('a.f')).toBe(program('1'))
  await tab(page, 'b.f').click()
  await expect(original(page)).toContainText('X = 27')
  await expect(button(page, 'Keep mine')).toBeVisible()

  await test.step('another folder shares nothing with this one', async () => {
    app.write('../other/b.f', program('5'))
    await app.request('workspace.open', { folder: app.at('../other') })
    await expect(tab(page, 'a.f')).toHaveCount(0)
    await expect(original(page)).toContainText('X = 5')
    await expect(unsaved(page, 'b.f')).toHaveCount(0)
    await app.request('workspace.open', { folder: app.root })
    await expect(tab(page, 'a.f')).toBeVisible()
    await tab(page, 'b.f').click()
    await expect(original(page)).toContainText('X = 27')
  })
})

const draftsFolder = (home: string) => join(home, 'data', 'drafts')

function backups(home: string) {
  const names = readdirSync(home, { recursive: true, encoding: 'utf8' }).filter((name) => /drafts.*\.json$/.test(name))
  return names.map((name) => readFileSync(join(home, name), 'utf8')).join('\n')
}

test('typed text outlives kill -9', async ({ launch }) => {
  const app = await launch({ files: { 'a.f': program('1') } })
  await open(app.page, 'a.f')
  await append(app.page, '2')
  await app.page.keyboard.type('345')
  await app.page.keyboard.press('Backspace')
  await app.page.keyboard.type('+Y')
  await expect.poll(() => backups(app.home)).toContain('X = 1234+Y')
  await app.kill()

  const page = await app.restart()
  await expect(unsaved(page, 'a.f')).toBeVisible()
  await expect(original(page)).toContainText('X = 1234+Y')
  expect(app.read('a.f')).toBe(program('1'))
})

test('keys typed just before the page is left are kept', async ({ launch, host }) => {
  test.skip(host !== 'browser', 'only a browser can leave the page')
  const { page } = await launch({ files: { 'a.f': program('1') } })
  await open(page, 'a.f')
  await append(page, '2')
  page.on('dialog', (dialog) => dialog.accept())
  // In one task, so that no answer can come between the keys and the leaving.
  await page
    .evaluate(async () => {
      for (const key of '345') {
        document.execCommand('insertText', false, key)
        await Promise.resolve()
      }
      location.reload()
    })
    .catch(() => {})
  await page.waitForFunction(
    () => (performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming).type === 'reload',
  )
  await expect(original(page)).toContainText('X = 12345')
})

test('edits reach the service even when it holds another text', async ({ launch }) => {
  const app = await launch({ files: { 'a.f': program('1') } })
  await open(app.page, 'a.f')
  await append(app.page, '2')
  await expect(result(app.page)).toContainText('X = 12')
  await app.request('file.setDraft', { path: 'a.f', text: program('9'), baseRevision: '' })
  await app.page.keyboard.type('3')
  await expect(result(app.page)).toContainText('X = 123')
})

test('a backup that cannot be written is shown until it can', async ({ launch }) => {
  const { page, home } = await launch({ files: { 'a.f': program('1') } })
  await open(page, 'a.f')
  mkdirSync(join(draftsFolder(home), '..'), { recursive: true })
  writeFileSync(draftsFolder(home), 'A file is in the way of the folder.')
  await append(page, '2')
  const banner = page.getByRole('region', { name: 'Editor' }).getByRole('alert')
  await expect(banner).toContainText('not backed up')
  await expect(result(page)).toContainText('X = 12')

  rmSync(draftsFolder(home))
  await button(banner, 'Try again').click()
  await expect(banner).toHaveCount(0)
  expect(backups(home)).toContain('X = 12')
})

test('a read-only file takes no keys', async ({ launch }) => {
  const app = await launch({ files: { 'a.f': program('1'), 'locked.txt': 'Approved\n' } })
  const { page } = app
  chmodSync(app.at('locked.txt'), 0o444)
  test.skip(isWritable(app.at('locked.txt')), 'this user may write to any file')
  await open(page, 'locked.txt')
  await expect(page.getByText('read-only', { exact: true })).toBeVisible()
  await page.keyboard.type('Not \n')
  await page.keyboard.press('ControlOrMeta+F')
  await expect(page.getByRole('textbox', { name: 'Find', exact: true })).toBeFocused()
  await expect(button(page, 'Replace too')).toHaveCount(0)
  await expect(original(page).locator('.cm-line')).toHaveText(['Approved', ''])
  await expect(unsaved(page, 'locked.txt')).toHaveCount(0)
})

test('the last keys in a huge file outlive a quit', async ({ launch }) => {
  const app = await launch({ files: { 'notes.txt': 'Gauge readings, by the hour\n'.repeat(50_000) } })
  await open(app.page, 'notes.txt')
  app.page.on('dialog', (dialog) => dialog.accept())
  await app.page.keyboard.type('O')
  await expect.poll(() => backups(app.home).includes('OGauge')).toBe(true)
  await app.page.keyboard.type('ld ')
  await expect(original(await app.restart())).toContainText('Old Gauge')
})
