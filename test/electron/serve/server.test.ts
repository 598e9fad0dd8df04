import { on, once } from 'node:events'
import { get, type IncomingMessage } from 'node:http'
import type { EventMessage } from '@shared/api'
import { expect, onTestFinished, test } from 'vitest'
import { WebSocket } from 'ws'
import { startServer } from '../../../electron/serve/server'
import { MAX_FRAME_BYTES } from '../../../electron/serve/sockets'
import type { Service } from '../../../electron/service/types'
import { tempFolder } from '../../support/folders'

/** A server of this test's own, round a service that echoes. Every request here goes to it alone. */
async function echoServer(port = 0) {
  const listeners = new Set<(message: EventMessage) => void>()
  const service: Service = {
    handle: async (name, params) => ({ ok: true, value: [name, params] }),
    listen(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    backUpDrafts: async () => [],
    dispose: async () => {},
  }
  const { at } = tempFolder({ 'pages/index.html': 'the page', 'pages/app.js': '', 'pages-not.txt': 'private' })
  const server = await startServer(service, at('pages'), port)
  onTestFinished(() => server.close())
  const url = new URL(server.url)

  async function page(path: string, headers = {}) {
    const request = get({ host: url.hostname, port: url.port, path, headers, agent: false })
    const [response] = (await once(request, 'response')) as [IncomingMessage]
    return { status: response.statusCode, headers: response.headers, body: (await response.toArray()).join('') }
  }

  async function connect(path = `/api${url.search}`, headers = {}) {
    const socket = new WebSocket(`ws://${url.host}${path}`, { headers })
    const messages = on(socket, 'message')
    await once(socket, 'open')
    return { socket, next: async () => JSON.parse((await messages.next()).value[0]) }
  }

  const emit = (message: EventMessage) => {
    for (const listener of listeners) listener(message)
  }
  return { server, url, page, connect, emit }
}

test('has a loopback address and a token of its own', async () => {
  const [first, second] = [await echoServer(), await echoServer()]
  expect(first.server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}$/)
  expect(first.url.search).not.toBe(second.url.search)
})

test('serves the page under a strict policy', async () => {
  const { url, page } = await echoServer()
  const { status, headers, body } = await page(`/${url.search}`)
  expect([status, body]).toEqual([200, 'the page'])
  expect(headers['content-security-policy']).toContain("default-src 'none'; script-src 'self';")
})

test.each(['', '?token=', '?token=0', `?token=${'0'.repeat(48)}`, '?token=%', '?ticket='])(
  'refuses the page and the socket with "%s"',
  async (query) => {
    const { page, connect } = await echoServer()
    expect(await page(`/${query}`)).toMatchObject({ status: 403, body: expect.stringContaining('with its token') })
    await expect(connect(`/api${query}`)).rejects.toThrow('403')
  },
)

test('the cookie lets the page reload, but does not open the socket', async () => {
  const { url, page, connect } = await echoServer()
  const [cookie] = String((await page(`/${url.search}`)).headers['set-cookie']).split(';')
  expect((await page('/', { cookie: `other=1; ${cookie}` })).status).toBe(200)
  expect((await page('/app.js', { cookie })).status).toBe(200)
  await expect(connect('/api?token=', { cookie })).rejects.toThrow('403')
})

test('a ticket leads to the token once', async () => {
  const { server, url, page } = await echoServer()
  const path = `/${new URL(server.ticketUrl()).search}`
  expect((await page(path)).headers.location).toBe(`/${url.search}`)
  expect((await page(path)).status).toBe(403)
})

test.each([
  [{ host: 'localhost:9000', origin: 'http://localhost:9000' }, true],
  [{ host: '[::1]:9000', origin: 'http://[::1]:9000' }, true],
  [{ host: 'site.invalid', origin: 'http://site.invalid' }, false],
  [{ host: 'localhost.site.invalid' }, false],
  [{ origin: 'http://site.invalid' }, false],
  [{ origin: 'null' }, false],
  [{ host: 'localhost:9000', origin: 'http://localhost:9001' }, false],
])('with the token and the headers %j, lets in: %s', async (headers, allowed) => {
  const { url, page, connect } = await echoServer()
  expect((await page(`/${url.search}`, headers)).status).toBe(allowed ? 200 : 403)
  expect(await connect(undefined, headers).then(Boolean, () => false)).toBe(allowed)
})

test.each(['/../pages-not.txt', '/%2e%2e/pages-not.txt', '/..%2fpages-not.txt', '/%00', '/%zz'])(
  'has no page at %s',
  async (path) => {
    const { url, page } = await echoServer()
    expect((await page(path + url.search)).status).toBe(404)
  },
)

test('answers by id, and keeps notices for the page that comes next', async () => {
  const { connect, emit } = await echoServer()
  const notice = { event: 'app.notice', payload: { severity: 'info', message: 'early' } } as const
  emit({ event: 'tasks.changed', payload: [] })
  emit(notice)
  const { socket, next } = await connect()
  socket.send(JSON.stringify({ id: 7, name: 'app.state', params: { a: 1 } }))
  expect(await next()).toEqual(notice)
  expect(await next()).toEqual({ id: 7, reply: { ok: true, value: ['app.state', { a: 1 }] } })
})

test.each([
  ['text', () => 'hello', 1008],
  ['null', () => 'null', 1008],
  ['no id', () => '{"name":"app.state"}', 1008],
  ['too much', () => Buffer.alloc(MAX_FRAME_BYTES + 1), 1009],
])('a frame of %s closes that socket alone', async (_name, frame, code) => {
  const { connect } = await echoServer()
  const [bad, good] = [await connect(), await connect()]
  bad.socket.send(frame())
  expect((await once(bad.socket, 'close'))[0]).toBe(code)
  good.socket.send('{"id":1,"name":"app.state"}')
  expect(await good.next()).toMatchObject({ id: 1, reply: { ok: true } })
})

test('says so when the port is taken', async () => {
  const { url } = await echoServer()
  await expect(echoServer(Number(url.port))).rejects.toThrow(`Port ${url.port} is in use by another program.`)
})
