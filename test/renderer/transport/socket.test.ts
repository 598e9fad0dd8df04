import { once } from 'node:events'
import { expect, onTestFinished, test, vi } from 'vitest'
import { WebSocket, WebSocketServer } from 'ws'
import { socketTransport } from '../../../renderer/transport/socket'

/** A server that answers each request with its name, once `answering` is on. */
async function connect() {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 })
  await once(server, 'listening')
  const line = { answering: false, received: [], connected: [] }
  server.on('connection', (socket) =>
    socket.on('message', (data) => {
      const { id, name } = JSON.parse(data)
      line.received.push(name)
      if (line.answering) socket.send(JSON.stringify({ id, reply: { ok: true, value: name } }))
    }),
  )
  let socket: WebSocket
  const transport = socketTransport(
    () => {
      socket = new WebSocket(`ws://127.0.0.1:${server.address().port}`)
      return socket
    },
    (connected) => line.connected.push(connected),
  )
  onTestFinished(() => {
    socket.onclose = null
    socket.terminate()
    server.close()
  })
  return { server, line, transport }
}

test('requests made before the socket opens wait for it, and events reach listeners', async () => {
  const { server, line, transport } = await connect()
  line.answering = true
  const events = []
  transport.listen((message) => events.push(message))
  expect(await transport.send('app.state', {})).toEqual({ ok: true, value: 'app.state' })

  const event = { event: 'files.changed', payload: { paths: ['a.f'] } }
  for (const client of server.clients) client.send(JSON.stringify(event))
  await vi.waitFor(() => expect(events).toEqual([event]), 30_000)
})

test('after a drop, drafts and questions are sent again in order, but nothing that must not happen twice', async () => {
  const { server, line, transport } = await connect()
  await vi.waitFor(() => expect(line.connected).toEqual([true]), 30_000)
  const names = ['file.setDraft', 'build.run', 'terminal.input', 'view.patch']
  const replies = names.map((name) => transport.send(name, {}))
  await vi.waitFor(() => expect(line.received).toEqual(names), 30_000)

  Object.assign(line, { answering: true, received: [] })
  for (const client of server.clients) client.terminate()
  await replies[1]
  replies.push(transport.send('terminal.input', {}), transport.send('file.save', {}))

  const outcomes = (await Promise.all(replies)).map((reply) => reply.value ?? reply.code)
  expect(outcomes).toEqual(['file.setDraft', 'system', 'cancelled', 'view.patch', 'cancelled', 'file.save'])
  expect(line.received).toEqual(['file.setDraft', 'view.patch', 'file.save'])
  expect(line.connected).toEqual([true, false, true])
})
