import type { Page } from '@playwright/test'
import { button, goTo, lineOf, open, original, position, result, tab } from './editor-page'
import { text } from './shell-page'
import { expect, test } from './support/fixtures'

const files = {
  'pipe.F': text(
    '      PROGRAM PIPE',
    '#include "dims.h"',
    '#if MODE == WET + EXTRA',
    '      CALL FLOOD',
    '#endif',
    '      AT(K) = 1',
    '#ifdef _WIN32',
    '      CALL WINIO',
    '#endif',
    '      CALL DRAIN',
    '      END',
  ),
  'dims.h': text(
    '#define OFF 1',
    '#define AT(i) a(i+OFF)',
    '#define DRY 3',
    '#define WET 2',
    '#define MODE DRY',
    '      N = OFF',
    "      INCLUDE 'work.inc'",
  ),
  'work.inc': text('      REAL W'),
  'drain.f': text('C     Empties the pipe', '      SUBROUTINE DRAIN', '      END'),
}

const showSide = (page: Page, name: string) => page.getByRole('tab', { name, exact: true }).click()

test('Why?, hover and go to definition', async ({ launch }) => {
  const { page } = await launch({ files })
  const why = page.getByRole('region', { name: 'Explanation' })
  const stages = why.getByRole('list', { name: 'Steps' }).locator('pre')
  await open(page, 'pipe.F')

  await test.step('a condition, from its verdict', async () => {
    await original(page).locator('.cm-verdict').first().click()
    await expect(stages).toHaveText(['MODE == WET + EXTRA', 'DRY == WET + EXTRA', '3 == WET + EXTRA', '3 == 2 + EXTRA'])
    await expect(why).toContainText('EXTRA is not a macro here, so it counts as 0')
    await expect(why).toContainText('This condition is false')
  })

  await test.step('a dead line, and what would bring it to life', async () => {
    await goTo(page, 4)
    await expect(why).toContainText('This line is dead')
    await button(why, 'What if it were 1?').click()
    await expect(result(page)).toContainText('CALL FLOOD')
  })

  await test.step('an expansion, a macro at a time, from the right pane', async () => {
    await result(page).locator('.cm-expansion').click()
    await expect(why.locator('mark')).toHaveText(['AT(K)', 'a(K+OFF)'])
    await button(why, 'Next step').click()
    await expect(why.locator('mark')).toHaveText(['OFF', '1'])
    await button(result(page), 'dims.h').click()
    await lineOf(result(page), 'N = 1').click()
    await expect(stages).toHaveText(['N = OFF', 'N = 1'])
    await button(why, 'dims.h:1').click()
    await expect(tab(page, 'dims.h')).toHaveAttribute('aria-selected', 'true')
  })

  await test.step('hover, Ctrl-click and F12', async () => {
    await tab(page, 'pipe.F').click()
    const call = lineOf(original(page), 'AT(K)').locator('.cm-expansion').first()
    const onName = { position: { x: 6, y: 6 } }
    await call.hover(onName)
    await expect(page.getByRole('region', { name: 'Macro here' })).toContainText('here it becomes a(K+1)')
    await call.click({ ...onName, modifiers: ['ControlOrMeta'] })
    await expect(tab(page, 'dims.h')).toHaveAttribute('aria-selected', 'true')
    await expect(position(page)).toContainText('Ln 2,')
    await tab(page, 'pipe.F').click()
    await goTo(page, 10, 13)
    await page.keyboard.press('F12')
    await expect(tab(page, 'drain.f')).toHaveAttribute('aria-selected', 'true')
    await expect(position(page)).toContainText('Ln 2,')
  })
})

test('macros, switches, the include tree and compare', async ({ launch }) => {
  const { page } = await launch({ files })
  await open(page, 'pipe.F')

  await test.step('the macros at the cursor', async () => {
    await showSide(page, 'Macros')
    const search = page.getByRole('textbox', { name: 'Search macros' })
    const macros = page.getByRole('listbox', { name: 'Macros in force' }).getByRole('option')
    await search.fill('i+OFF')
    await expect(page.getByText('No macro matches')).toBeVisible()
    await goTo(page, 6)
    await expect(macros).toHaveText([/AT\(i\) a\(i\+OFF\)dims\.h:2/])
    await macros.click()
    await expect(page.getByRole('listbox', { name: 'Uses of AT' })).toContainText('pipe.F:6')
    await search.clear()
  })

  await test.step('a switch is flipped, given a value, and reset', async () => {
    await button(page, 'Switches').click()
    await page.getByRole('option', { name: '_WIN32' }).getByRole('img', { name: 'off' }).click()
    await expect(result(page)).toContainText('CALL WINIO')
    await page.getByRole('option', { name: 'EXTRA' }).click()
    await page.getByRole('textbox', { name: 'What-if value of EXTRA' }).fill('3-2')
    await page.keyboard.press('Enter')
    await expect(result(page)).toContainText('CALL FLOOD')
    await button(page.getByRole('region', { name: 'What-ifs' }), 'Reset').click()
    await expect(result(page)).not.toContainText(/WINIO|FLOOD/)
  })

  await test.step('compare starts with the likeliest other profile', async () => {
    await button(page, 'Compare profiles or targets').click()
    const compare = page.getByRole('region', { name: 'Compare' })
    await expect(compare.getByRole('listbox', { name: 'Files that differ' })).toHaveText(/^pipe\.F\s*1$/)
    await expect(compare.locator('.cm-merge-b .cm-changedLine')).toHaveText([/CALL WINIO/])
    await expect(compare.locator('.cm-merge-a .cm-changedLine')).toHaveCount(0)
    await compare.getByRole('combobox', { name: 'Right profile' }).selectOption('gfortran')
    await expect(compare).toContainText('pipe.F is the same on both sides')
    await page.keyboard.press('ControlOrMeta+W')
  })

  await test.step('the include tree', async () => {
    await showSide(page, 'Includes')
    const rows = page.getByRole('tree', { name: 'Include tree' }).getByRole('treeitem')
    await expect(rows).toHaveText([/pipe\.F/, /dims\.h\s*#include, line 2/, /work\.inc\s*INCLUDE, line 7/])
    await rows.last().click()
    await expect(original(page)).toContainText('REAL W')
  })
})
