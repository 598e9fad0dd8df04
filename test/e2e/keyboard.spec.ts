import { button, open, original, position, result, tab } from './editor-page'
import { command, dialog, expectAccessible, pane, problems, targetButton, text } from './shell-page'
import { expect, test } from './support/fixtures'

const files = {
  ...Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`data/gauge${n}.txt`, ''])),
  'lib/deep/mix.F': text('      SUBROUTINE MIX', '#include "lost.h"', '      VISCOSITY = 2', '      END'),
  'stir.F': text('      CALL MIX', '      END', '#if 1'),
}

test('everything is reached by keyboard, with no accessibility finding', async ({ launch }) => {
  const { page, request } = await launch({ files })
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  await expect(targetButton(page)).toContainText('stir')
  expect((await page.getByRole('region', { name: 'Panel' }).boundingBox()).height).toBeGreaterThan(150)

  await test.step('the file tree', async () => {
    await press('ControlOrMeta+Shift+E')
    await expect(page.getByLabel('Filter files')).toBeFocused()
    await press('Tab', 'End', 'ArrowUp', 'ArrowLeft', 'ArrowLeft')
    await expect(page.getByRole('treeitem', { name: /^deep/ })).toHaveAttribute('aria-expanded', 'false')
    await press('ArrowRight', 'ArrowDown', 'Enter')
    await expect(original(page)).toContainText('SUBROUTINE MIX')
  })

  await test.step('search', async () => {
    await press('ControlOrMeta+Shift+F')
    await expect(page.getByRole('textbox', { name: 'Find in project' })).toBeFocused()
    await page.keyboard.type('viscos')
    await expect(pane(page, 'Search')).toContainText('1 result in 1 file')
    await press('ArrowDown', 'End', 'Enter')
    await expect(position(page)).toContainText('Ln 3')
  })

  await test.step('F8 goes round the problems', async () => {
    await expect(problems(page).getByRole('treeitem')).toHaveCount(4)
    for (const name of ['mix.F', 'stir.F', 'mix.F']) {
      await press('F8')
      await expect(tab(page, name)).toHaveAttribute('aria-selected', 'true')
    }
  })

  await test.step('F6 leaves the editor, and panels hide and return', async () => {
    await expect(original(page).getByRole('textbox')).toBeFocused()
    await press('F6')
    await expect(result(page).getByRole('textbox')).toBeFocused()
    await press('F6')
    await expect(problems(page)).toBeFocused()
    await press('ControlOrMeta+J')
    await expect(problems(page)).toBeHidden()
    await expect(original(page).getByRole('textbox')).toBeFocused()
    await press('ControlOrMeta+J')
  })

  await test.step('each letter leads quick open back to its best match', async () => {
    const chosen = dialog(page, 'Go to file').getByRole('option', { selected: true })
    await press('ControlOrMeta+P', 'ArrowUp')
    await expect(chosen).toBeInViewport()
    await page.keyboard.type('gauge1')
    await expect(chosen).toContainText('gauge1.txt')
    await expect(chosen).toBeInViewport()
    await expectAccessible(page, 'quick open')
    await press('Escape')
  })

  await test.step('a menu', async () => {
    await button(page, 'All profiles').press('Enter')
    await expect(page.getByRole('menuitem').first()).toBeFocused()
    await expectAccessible(page, 'a menu')
    await press('Escape')
    await expect(page.getByRole('menu')).toBeHidden()
  })

  await test.step('the open tab stays in sight when its strip narrows', async () => {
    for (const name of ['gauge10', 'gauge11', 'gauge12', 'gauge13', 'gauge14', 'gauge15']) await open(page, name)
    await press('ControlOrMeta+I')
    await expect(button(page, 'Close Why?')).toBeVisible()
    await expect(tab(page, 'gauge15')).toBeInViewport({ ratio: 0.99 })
    await press('ControlOrMeta+I')
  })

  for (const theme of ['Light', 'Dark']) {
    await command(page, 'Preferences')
    await page.getByLabel('Theme').selectOption(theme)
    await expect(page.locator('html')).toHaveAttribute('data-theme', theme.toLowerCase())
    await expectAccessible(page, `${theme} preferences`)
    await press('Escape')
    await expectAccessible(page, `${theme} workbench`)
  }

  for (const title of ['Project Settings', 'Import a Build', 'Compilers on This Machine', 'Go to File']) {
    await command(page, title)
    await expect(dialog(page, title)).toBeVisible()
    await expectAccessible(page, title)
    await press('Escape')
    await expect(dialog(page, title)).toBeHidden()
  }

  await test.step('a dialog of text that is taller than the window can be scrolled', async () => {
    await request('app.setPreferences', { zoom: 2 })
    await command(page, 'Keyboard Shortcuts')
    await expect(dialog(page, 'Keyboard shortcuts')).toBeVisible()
    await expectAccessible(page, 'shortcuts, zoomed in')
    await press('Escape')
    await request('app.setPreferences', { zoom: 1 })
  })

  await test.step('the welcome screen leads back to a recent folder', async () => {
    await command(page, 'Close Folder')
    await expect(button(page, 'Open Folder…')).toBeVisible()
    await expectAccessible(page, 'welcome')
    await page.getByRole('button', { name: /^project / }).press('Enter')
    await expect(tab(page, 'mix.F')).toBeVisible()
  })
})
