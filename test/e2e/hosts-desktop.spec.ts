import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { ElectronApplication } from '@playwright/test'
import { type App, expect, test } from './support/fixtures'
import { HELLO, openHello, typeInHello } from './support/hello'
import { CLI, end, printed } from './support/processes'

const electronOf = (app: App) => app.electron as ElectronApplication

const clickMenu = (app: App, id: string) =>
  electronOf(app).evaluate(({ Menu }, id) => Menu.getApplicationMenu()?.getMenuItemById(id)?.click(), id)

/** Runs in the main process, where Playwright's hold on a page does not outlast its crash. */
const textOfWindow = (app: App) =>
  electronOf(app).evaluate(({ webContents }) =>
    webContents.getAllWebContents()[0]?.executeJavaScript('document.body.innerText'),
  )

test('the page is confined to the bundle and the bridge', async ({ launch }) => {
  const app = await launch()
  const { page } = app
  expect(await page.evaluate('[typeof require, typeof process, Object.keys(fortlens).sort()].join()')).toBe(
    'undefined,undefined,listen,pathOf,send',
  )
  expect(await page.evaluate(() => window.open('fortlens://app/index.html'))).toBeNull()
  expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied')
  const statusOf = (path: string) =>
    electronOf(app).evaluate(async ({ net }, url) => (await net.fetch(url)).status, `fortlens://app/${path}`)
  const paths = ['index.html', '../../resources/icons/icon.png', '..%2f..%2fresources/icons/icon.png', 'missing.js']
  expect(await Promise.all(paths.map(statusOf))).toEqual([200, 404, 404, 404])
  await page.evaluate(() => location.assign('fortlens://app/elsewhere.html'))
  expect(await app.request('app.state', {})).toMatchObject({ host: 'desktop' })
  expect(page.url()).toBe('fortlens://app/index.html')
})

test('another page in the window gets no answers', async ({ launch }) => {
  const app = await launch({ env: { ELECTRON_DISABLE_SECURITY_WARNINGS: '1' } })
  await app.request('app.state', {})
  await app.page.goto('data:text/html,<p>a stranger')
  await expect(app.request('app.state', {})).rejects.toThrow('Only the Fortlens window may ask.')
})

test('menus run commands; zoom, theme and size last until the next start', async ({ launch }) => {
  const app = await launch({ files: HELLO })
  await openHello(app.page)
  const look = () =>
    electronOf(app).evaluate(({ BrowserWindow, nativeTheme }) => {
      const [window] = BrowserWindow.getAllWindows()
      return {
        zoomed: Number(window?.webContents.getZoomFactor()) > 1,
        theme: nativeTheme.themeSource,
        size: window?.getSize(),
      }
    })
  await clickMenu(app, 'view.zoomIn')
  await app.request('app.setPreferences', { theme: 'dark' })
  await electronOf(app).evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.setSize(900, 600))
  const expected = { zoomed: true, theme: 'dark', size: [900, 600] }
  await expect.poll(look).toEqual(expected)
  await app.restart()
  await expect.poll(look).toEqual(expected)
})

test('Open Recent opens a folder again', async ({ launch }) => {
  const app = await launch({ files: HELLO })
  await app.request('workspace.close', {})
  await electronOf(app).evaluate(({ Menu }) => {
    Menu.getApplicationMenu()?.getMenuItemById('folder.openRecent')?.submenu?.items[0]?.click()
  })
  await openHello(app.page)
})

test('a second `fortlens FOLDER` gives that folder a window of its own', async ({ launch, scratch }) => {
  const app = await launch({ files: HELLO })
  await openHello(app.page)
  const other = join(scratch, 'other')
  mkdirSync(other)
  writeFileSync(join(other, 'other.f'), '      END\n')
  const opened = electronOf(app).waitForEvent('window', { timeout: 120_000 })
  const second = spawn(process.execPath, [CLI, other], { env: { ...process.env, FORTLENS_HOME: app.home } })
  expect(await once(second, 'exit')).toEqual([0, null])
  const page = await opened
  await expect(page.getByRole('treeitem', { name: 'other.f' })).toBeVisible()

  await app.request('app.setPreferences', { theme: 'dark' })
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark')
  await Promise.all([
    page.waitForEvent('close'),
    electronOf(app).evaluate(({ BrowserWindow }) => BrowserWindow.fromId(2)?.close()),
  ])
  await openHello(app.page)
})

test('a crashed page comes back with a message and the unsaved text', async ({ launch }) => {
  const app = await launch({ files: HELLO })
  await typeInHello(app.page, '! not saved')
  await expect(app.page.getByText('! not saved')).toHaveCount(2)
  await electronOf(app).evaluate(({ webContents }) => {
    const [contents] = webContents.getAllWebContents()
    process.kill(Number(contents?.getOSProcessId()), 'SIGKILL')
    return new Promise((reloaded) => contents?.once('did-finish-load', () => reloaded(true)))
  })
  await expect.poll(() => textOfWindow(app)).toContain('The window stopped unexpectedly and was reloaded.')
  await expect.poll(() => textOfWindow(app)).toContain('! not saved')
})

test('quitting waits while unsaved text cannot be backed up', async ({ launch }) => {
  const app = await launch({ files: HELLO })
  const backups = join(app.home, 'data')
  rmSync(backups, { recursive: true, force: true })
  mkdirSync(app.home, { recursive: true })
  writeFileSync(backups, 'a file in the place of the folder')
  await typeInHello(app.page, '! precious')
  const warning = await electronOf(app).evaluate(
    ({ app, dialog }) =>
      new Promise((resolve) => {
        dialog.showMessageBox = async (...args: unknown[]) => {
          resolve(args[1])
          return { response: 0, checkboxChecked: false }
        }
        app.quit()
      }),
  )
  expect(warning).toMatchObject({ detail: expect.stringContaining('hello.F90'), buttons: { 0: 'Keep Open' } })
  await expect(await openHello(app.page)).toContainText('! precious')

  rmSync(backups)
  await expect(await openHello(await app.restart())).toContainText('! precious')
})

test('Ctrl-C at the command line quits in good order', async ({ scratch }) => {
  test.skip(process.platform === 'win32', 'Windows has no signals to send.')
  const fortlens = spawn(process.execPath, [CLI, scratch], { env: { ...process.env, FORTLENS_HOME: scratch } })
  await expect.poll(() => existsSync(join(scratch, 'config', 'settings.json'))).toBe(true)
  await end(fortlens, 'SIGINT')
  expect([fortlens.exitCode, existsSync(join(scratch, 'config', 'window.json'))]).toEqual([0, true])
})

test('an Electron that cannot start gives way to the browser', async ({ scratch }) => {
  test.skip(process.platform !== 'linux', 'The broken display is an X11 one.')
  const { ELECTRON_OVERRIDE_DIST_PATH } = process.env
  // An empty PATH leaves it no browser to open.
  const env = { ELECTRON_OVERRIDE_DIST_PATH, FORTLENS_HOME: scratch, DISPLAY: 'none', PATH: scratch }
  const fortlens = spawn(process.execPath, [CLI], { env })
  const { input } = await printed(fortlens, /token=\w+\n/).finally(() => end(fortlens))
  expect(input).toMatch(
    /^Electron cannot start \(.*DISPLAY\), so Fortlens is served to a browser instead\.\nhttp\S+\n$/,
  )
})
