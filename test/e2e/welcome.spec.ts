import { mkdirSync, rmSync } from 'node:fs'
import { button, original, result } from './editor-page'
import { command, expectAccessible, pane } from './shell-page'
import { expect, test } from './support/fixtures'

const files = { 'a.f': '      END\n' }

test('each example opens on its subject, and says what to try', async ({ launch }) => {
  const { page } = await launch({ files })
  for (const [title, subject, story] of [
    ['A Linux and Windows port', 'PROGRAM PIPEFL', 'calibrate'],
    ['An AVR pin-out', 'pinout.h', 'dimmed branch'],
    ['An Abaqus UMAT', 'SUBROUTINE UMAT', 'single file'],
    ['A templated source', '#:for', 'harmonic'],
  ]) {
    await command(page, 'Close Folder')
    await page.getByRole('button', { name: title }).click()
    await expect(original(page)).toContainText(subject)
    await button(page, 'What to try').click()
    await expect(original(page)).toContainText(story)
    await expect(result(page)).toBeHidden()
  }
})

test('an empty folder says so, and one that is gone can be taken off the recent list', async ({ launch }) => {
  const app = await launch({ files })
  const { page } = app
  mkdirSync(app.at('vacant'))
  await app.request('workspace.open', { folder: app.at('vacant') })
  await expect(pane(page, 'Files')).toContainText('This folder is empty')
  await expectAccessible(page, 'an empty folder')
  await command(page, 'Close Folder')

  const recent = page.getByRole('button', { name: /^vacant/ })
  await recent.waitFor()
  rmSync(app.at('vacant'), { recursive: true })
  await recent.click()
  await expect(page.getByRole('alert')).toContainText('no such file or folder')
  await button(page, 'Remove from Recent').click()
  await expect(recent).toBeHidden()
})
