import { needs } from '../support/tools'
import { button, open, original, position, tab } from './editor-page'
import {
  buildStatus,
  clickInTerminal,
  command,
  details,
  dialog,
  enter,
  expectAccessible,
  pane,
  text,
} from './shell-page'
import { expect, test } from './support/fixtures'

test.skip(() => !needs('gfortran', 'make'))

const project = (targets: object) => JSON.stringify({ version: 1, targets })

test('a failed link leads to the libraries, and a missing compiler to the list of compilers', async ({ launch }) => {
  const app = await launch({
    files: { 'fit.f': text('      CALL DGELS', '      CALL DSCAL', '      END') },
    trusted: true,
  })
  const { page } = app
  const saved = () => expect.poll(async () => (await app.request('workspace.state', {})).config.targets?.fit)
  await expect(button(page, 'Target fit')).toBeVisible()

  await test.step('well-known routines are linked in one click', async () => {
    await button(page, 'Build').click()
    await expect(page.getByText('fit uses dgels and dscal')).toBeVisible()
    await expectAccessible(page, 'link advice')
    await button(page, 'Libraries…').click()
    await enter(page.getByLabel('System libraries'), 'nosuch')
    await page.keyboard.press('Escape')
    await saved().toEqual({ libraries: ['nosuch'] })
    await button(page, 'Link LAPACK and BLAS').click()
    await saved().toEqual({ libraries: ['nosuch', 'lapack', 'blas'] })
    await expect(page.getByText('The linker cannot find nosuch')).toBeVisible()
  })

  await test.step('by keyboard, a profile whose compiler is absent', async () => {
    await command(page, 'Choose Compiler Profile')
    await page.keyboard.type('Windows ifort\n')
    await expect(page.getByText('The linker cannot find')).toBeHidden()
    await page.keyboard.press('ControlOrMeta+Shift+B')
    await expect(page.getByRole('alert')).toContainText(/ifort.* was not found/)
    await button(page, '0 errors, 0 warnings').focus()
    await page.keyboard.press('F6')
    await page.keyboard.press('Enter')
    await expect(dialog(page, 'Compilers on this machine')).toContainText('View only')
  })
})

test('an option goes to the library that lacks it, and errors are placed through recursive make', async ({
  launch,
}) => {
  const files = {
    'main.f': text('      CALL OLD', '      END'),
    'lib/old.f': text('      SUBROUTINE OLD', '      PAUSE', '      CALL PUT(1)', '      CALL PUT(1.0)', '      END'),
    'lib/put.f': text('      SUBROUTINE PUT(N)', '      END'),
    Makefile: text('all:', '\t$(MAKE) -C tools'),
    'tools/Makefile': text('all:', '\tgfortran -c main.f'),
    'tools/main.f': text('      N = 1', '      N = = 2', '      END'),
    'fortlens.json': project({
      main: { sources: ['main.f'], uses: ['old'] },
      old: { kind: 'library', sources: ['lib/*'] },
      tools: { kind: 'custom', command: 'make' },
    }),
  }
  const app = await launch({ files, trusted: true })
  const { page } = app

  await button(page, 'Build').click()
  await expect(buildStatus(page)).toContainText('Build failed')
  await page.keyboard.press('F8')
  // The file was not open, so its text is sized after the selection has been made.
  const rightOf = async (selector: string) => {
    const { x, width } = await original(page).locator(selector).last().boundingBox()
    return x + width
  }
  await expect
    .poll(async () => (await rightOf('.cm-selectionBackground')) - (await rightOf('.cm-problem-error.cm-problem')))
    .toBeCloseTo(0, 0)
  await details(page)
    .getByRole('button', { name: /^Tolerate/ })
    .click()
  await button(page, 'Build again').click()
  await expect(buildStatus(page)).toContainText('Built')
  const { main, old } = JSON.parse(app.read('fortlens.json')).targets
  expect([main.legacy, old.legacy]).toEqual([undefined, true])

  await command(page, 'Choose Target')
  await page.keyboard.type('tools\n')
  await button(page, 'Build').click()
  await expect(buildStatus(page)).toContainText('Build failed')
  await clickInTerminal(pane(page, 'Build'), 'main.f:2')
  await expect(page.getByRole('region', { name: 'Editor' })).toContainText('tools/main.f')
  await expect(position(page)).toContainText('Ln 2')
})

test('an import that takes too long is cancelled, and changes nothing', async ({ launch }) => {
  const files = { 'slow.f': text('      END'), Makefile: text('WAIT := $(shell sleep 600)', 'all:') }
  const app = await launch({ files, trusted: true })
  const { page } = app
  const work = page.locator('footer').getByText('Importing Makefile')
  await button(page, 'Import…').click()
  await button(page, 'Import').click()
  await expect(work).toBeVisible()
  await page.keyboard.press('Escape')
  await expect(work).toBeHidden()
  await expect(tab(page, 'slow.f')).toBeVisible()
  expect((await app.request('workspace.state', {})).paths).not.toContain('fortlens.json')
})

test('firmware shows its flash and RAM, and a what-if leaves the toolbar in place', async ({ launch }) => {
  test.skip(!needs('avr-gcc'))
  const { page } = await launch({ example: 'avr-pinout', trusted: true })
  await button(page, 'Build').click()
  await expect(page.locator('footer')).toContainText(/Flash \d+ of 32,768 bytes .* RAM \d+ of 2,048 bytes/)

  await expect(page.getByText(/as AVR-GCC [\d.]+ \(uno\) sees it/)).toBeVisible()

  const before = await button(page, 'Build').boundingBox()
  await open(page, 'node.c')
  await command(page, 'Macros')
  await button(page, 'Switches').click()
  await page.getByRole('option', { name: /ADDR/ }).click()
  await enter(page.getByRole('textbox', { name: 'What-if value of ADDR' }), 'GAUGE')
  const badge = page.getByRole('button', { name: 'What if ADDR=GAUGE' })
  await expect(badge).toBeVisible()
  expect(await button(page, 'Build').boundingBox()).toEqual(before)
  expect((await badge.boundingBox()).y).toBe(before.y)

  await badge.click()
  await page.getByRole('menuitem', { name: 'Undo All' }).click()
  await expect(badge).toBeHidden()
})
