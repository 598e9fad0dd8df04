import { expect, test } from './support/fixtures'
import { HELLO, openHello, typeInHello } from './support/hello'

test('the content policy stops inline scripts, and the fixture notices', async ({ launch, faults }) => {
  const { page } = await launch()
  await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'document.body.id = "ran"' }))
  })
  await expect.poll(() => [...faults].join()).toContain("script-src 'self'")
  faults.clear()
  await expect(page.locator('#ran')).toHaveCount(0)
})

test('unsaved text survives quitting at once, and the file is left alone', async ({ launch, host }) => {
  const app = await launch({ files: HELLO })
  await typeInHello(app.page, '! typed last')
  // Only the desktop can hold its window open for keys that are still on their way.
  if (host === 'browser') await expect(app.page.getByText('! typed last')).toHaveCount(2)
  await expect(await openHello(await app.restart())).toContainText('! typed last')
  expect(app.read('hello.F90')).toBe(HELLO['hello.F90'])
})

test('the window stays usable under a flood, and Ctrl-C ends it', async ({ launch }) => {
  test.skip(process.platform === 'win32', 'Windows has no `yes`.')
  const { page } = await launch({ files: HELLO, trusted: true, env: { SHELL: '/bin/sh' } })
  await openHello(page)
  await page.keyboard.press('Control+Shift+Backquote')
  const terminal = page.locator('.xterm:visible')
  await expect(terminal).toContainText(/[#$] /)
  await page.keyboard.type('yes flood\n')
  await expect(terminal).toContainText(/(flood\s*){4}/)

  await typeInHello(page, '! typed in the flood')
  await expect(page.getByText('! typed in the flood')).toHaveCount(2)

  await terminal.click()
  await page.keyboard.press('Control+c')
  await expect(terminal).toContainText(/[#$] /)
  await page.keyboard.type('echo status=$?\n')
  await expect(terminal).toContainText('status=130')
})
