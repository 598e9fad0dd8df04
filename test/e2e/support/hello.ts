import { expect, type Page } from '@playwright/test'

/** The smallest project that shows preprocessing, building and running. */
export const HELLO = {
  'hello.F90': "#define ANSWER 6*7\nprogram hello\n  print '(a,i0)', 'answer=', ANSWER\nend program\n",
}

/** Opens the file, waits for its preprocessed text, and gives the editor of the original. */
export async function openHello(page: Page) {
  await page.getByRole('treeitem', { name: 'hello.F90' }).first().click()
  await expect(page.getByText("'answer=', 6*7")).toBeVisible()
  return page.getByRole('textbox', { name: 'Original' })
}

export async function typeInHello(page: Page, text: string) {
  await (await openHello(page)).click()
  await page.keyboard.press('ControlOrMeta+End')
  await page.keyboard.type(text)
}
