import { needs } from '../support/tools'
import { button, open, result } from './editor-page'
import { pane, targetButton, text } from './shell-page'
import { expect, test } from './support/fixtures'

const source = text(
  "#define WHERE print '(a,1x,i0)', __FUNCTION__, __LINE__",
  'program gauge',
  'call sample',
  'contains',
  'subroutine sample',
  'WHERE',
  'end subroutine',
  'end',
)

test('__FUNCTION__ names the procedure in the view and in the program', async ({ launch }) => {
  test.skip(!needs('gfortran'), 'needs gfortran')
  const targets = { gauge: { sources: ['gauge.F90'], functionMacro: true } }
  const files = { 'gauge.F90': source, 'fortlens.json': JSON.stringify({ version: 1, targets }) }
  const app = await launch({ files, trusted: true })
  const { page } = app
  await expect(targetButton(page)).toContainText('gauge')
  await open(page, 'gauge.F90')
  await expect(result(page)).toContainText('"sample", 6')

  await button(page, 'Run').click()
  await expect(pane(page, 'Run')).toContainText('sample 6')
  expect(app.read('gauge.F90')).toBe(source)
})
