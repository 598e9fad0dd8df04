import type { Locator, Page } from '@playwright/test'
import { expect } from './support/fixtures'

export const original = (page: Page) => page.locator('[data-pane=original]')
export const result = (page: Page) => page.locator('[data-pane=result]')
export const lineOf = (pane: Locator, text: string) => pane.locator('.cm-line', { hasText: text }).first()
export const tab = (page: Page, name: string) =>
  page.getByRole('tablist', { name: 'Open files' }).getByRole('tab', { name })
export const button = (within: Page | Locator, name: string) => within.getByRole('button', { name, exact: true })
export const position = (page: Page) => page.getByTitle('Go to line', { exact: true })

export async function open(page: Page, name: string) {
  await page.getByRole('tablist', { name: 'Open files' }).waitFor({ state: 'attached' })
  await page.keyboard.press('ControlOrMeta+P')
  await page.getByRole('dialog').getByRole('combobox').fill(name)
  await page.getByRole('dialog').getByRole('option', { name }).first().click()
  await expect(tab(page, name)).toHaveAttribute('aria-selected', 'true')
  await expect(original(page).getByRole('textbox', { name: 'Original' })).toBeFocused()
}

export async function goTo(page: Page, line: number, column = 1) {
  await page.keyboard.press('Control+G')
  await page.getByRole('textbox', { name: 'Go to line' }).fill(`${line}:${column}`)
  await page.keyboard.press('Enter')
  await expect(position(page)).toHaveText(`Ln ${line}, Col ${column}`)
}

/** The two lines, one in each pane, are in sight and on the same row of pixels. */
export async function expectLevel(page: Page, left: string, right = left) {
  const lines = [lineOf(original(page), left), lineOf(result(page), right)]
  for (const line of lines) await expect(line).toBeInViewport()
  const offset = async () => {
    const [a, b] = await Promise.all(lines.map((line) => line.boundingBox()))
    return a && b && Math.abs(a.y - b.y)
  }
  await expect.poll(offset).toBeLessThan(1)
}
