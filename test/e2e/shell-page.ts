import { AxeBuilder } from '@axe-core/playwright'
import type { Locator, Page } from '@playwright/test'
import { button } from './editor-page'
import { expect } from './support/fixtures'

export const text = (...lines: string[]) => `${lines.join('\n')}\n`

export const dialog = (page: Page, name: string) => page.getByRole('dialog', { name })
export const pane = (page: Page, name: string) => page.getByRole('tabpanel', { name })
export const problems = (page: Page) => page.getByRole('tree', { name: 'Problems' })
export const details = (page: Page) => page.getByRole('region', { name: 'Problem details' })
export const buildStatus = (page: Page) => page.getByRole('status', { name: 'Build' })
export const targetButton = (page: Page) => page.getByRole('button', { name: /^Target / })

/** Through the palette, as a keyboard user would. */
export async function command(page: Page, title: string) {
  await targetButton(page).waitFor()
  await page.keyboard.press('ControlOrMeta+Shift+P')
  await page.keyboard.type(title)
  await expect(dialog(page, 'Command palette').getByRole('option', { selected: true })).toContainText(title)
  await page.keyboard.press('Enter')
}

export async function enter(field: Locator, text: string) {
  await field.fill(text)
  await field.press('Enter')
}

export async function trust(page: Page) {
  await button(dialog(page, 'Do you trust this folder?'), 'Trust this folder').click()
}

/** Clicks some text in a terminal, once the mouse there has made a link of it. */
export async function clickInTerminal(terminal: Locator, text: string) {
  const row = terminal.locator('.xterm-rows > div', { hasText: text }).first()
  const { mouse } = terminal.page()
  await expect(async () => {
    const { x, y, height } = await row.boundingBox()
    const cell = await row
      .locator('span')
      .first()
      .evaluate((span) => span.offsetWidth / span.textContent.length)
    const across = x + cell * ((await row.textContent()).indexOf(text) + 1)
    await mouse.move(across, y - 40)
    await mouse.move(across, y + height / 2)
    await expect(terminal.locator('.xterm-cursor-pointer')).toBeVisible({ timeout: 5000 })
  }).toPass({ timeout: 60_000 })
  await mouse.down()
  await mouse.up()
}

export async function expectAccessible(page: Page, what: string) {
  // Legacy mode opens no second page, which Electron would refuse.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze()
  const findings = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
  expect.soft(findings, what).toEqual([])
}
