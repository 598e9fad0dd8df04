import type { WebSocketRoute } from '@playwright/test'
import { open, result } from './editor-page'
import { expect, test } from './support/fixtures'

test('what is typed and changed while the connection is down is there when it is back', async ({ launch, host }) => {
  test.skip(host !== 'browser', 'The desktop has no connection to lose.')
  const app = await launch({ files: { 'wave.F': '#define DEPTH 12\n      END\n' } })
  const { page } = app
  const banner = page.getByText('Not connected to Fortlens')
  let socket: WebSocketRoute
  let down = false
  await page.routeWebSocket(/\/api\?/, (route) => {
    socket = route
    return down ? route.close() : route.connectToServer()
  })
  await page.reload()
  await open(page, 'wave.F')
  expect(page.url()).not.toContain('token')

  down = true
  await socket.close()
  await expect(banner).toBeVisible()
  await page.keyboard.press('ControlOrMeta+End')
  await page.keyboard.type('      X = DEPTH')
  app.write('surge.f', '      END\n')

  down = false
  await expect(banner).toBeHidden()
  await expect(result(page)).toContainText('X = 12')
  await expect(page.getByRole('tree', { name: 'Files' })).toContainText('surge.f')
  expect((await app.request('workspace.state', {})).drafts).toEqual(['wave.F'])
})
