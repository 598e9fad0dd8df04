import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'
import { join } from 'node:path'
import { expect, test } from './support/fixtures'
import { HELLO, openHello, typeInHello } from './support/hello'
import { CLI, end, printed } from './support/processes'

test('the page reloads without the token in its address', async ({ launch }) => {
  const { page } = await launch({ files: HELLO })
  await openHello(page)
  expect(page.url()).not.toContain('token')
  await page.reload()
  await openHello(page)
})

test('it works through a tunnel on another port, and after the tunnel drops', async ({ launch }) => {
  const app = await launch({ files: HELLO })
  const served = new URL(String(app.url))
  const connections: Socket[] = []
  const tunnel = createServer((near) => {
    const far = connect(Number(served.port), served.hostname)
    connections.push(
      near.on('error', () => far.destroy()),
      far.on('error', () => near.destroy()),
    )
    near.pipe(far).pipe(near)
  }).unref()
  await once(tunnel.listen(0, '127.0.0.1'), 'listening')
  await app.page.goto(`http://localhost:${(tunnel.address() as AddressInfo).port}/${served.search}`)
  await typeInHello(app.page, '! before')
  for (const connection of connections) connection.destroy()
  await app.page.keyboard.type(' and after')
  await expect(app.page.getByText('! before and after')).toHaveCount(2)
  tunnel.close()
})

for (const [name, env, reason] of [
  ['no display', { DISPLAY: '', WAYLAND_DISPLAY: '' }, 'There is no display'],
  ['no Electron', { DISPLAY: 'none', ELECTRON_OVERRIDE_DIST_PATH: '/no/such' }, 'There is no Electron in /no/such'],
] as const) {
  test(`with ${name}, \`fortlens\` says so in one line and serves`, async ({ scratch }) => {
    test.skip(process.platform !== 'linux', 'Other systems always have a display.')
    // An empty PATH leaves it no browser to open.
    const fortlens = spawn(process.execPath, [CLI], {
      env: { FORTLENS_HOME: join(scratch, 'home'), PATH: scratch, ...env },
    })
    try {
      const { input, 0: url } = await printed(fortlens, /http:\S+(?=\n)/)
      expect(input).toBe(`${reason}, so Fortlens is served to a browser instead.\n${url}\n`)
      expect((await fetch(url)).status).toBe(200)
    } finally {
      await end(fortlens)
    }
    expect(fortlens.exitCode).toBe(0)
  })
}
