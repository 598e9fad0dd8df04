import type { Server } from 'node:http'
import type { SocketMessage, SocketRequest } from '@shared/api'
import { type RawData, type WebSocket, WebSocketServer } from 'ws'
import { z } from 'zod'
import { Outbox } from '../outbox'
import type { Service } from '../service/types'
import type { Guard } from './guard'

/** Room for the largest file that the editor opens, as JSON. */
export const MAX_FRAME_BYTES = 128 * 2 ** 20
/** Keeps an idle tunnel open, and finds out a dead one. */
const PING_MS = 30_000
const POLICY_VIOLATION = 1008

const frame = z.object({ id: z.int(), name: z.string().max(100), params: z.unknown().default({}) })

/** Joins the WebSockets at `/api` to the service, which outlives them. Returns its own cleanup. */
export function serveSockets(server: Server, service: Service, guard: Guard): () => void {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_FRAME_BYTES })
  const outbox = new Outbox((message) => {
    for (const socket of sockets.clients) send(socket, message)
  })
  const stopListening = service.listen((message) => outbox.send(message))

  function accept(socket: WebSocket): void {
    const ping = setInterval(() => socket.ping(), PING_MS)
    // After a malformed or oversized frame ws closes the socket itself, with the reason.
    socket.on('error', () => {})
    socket.on('close', () => {
      clearInterval(ping)
      if (sockets.clients.size === 0) outbox.close()
    })
    socket.on('message', async (data) => {
      const request = parseFrame(data)
      if (!request) return socket.close(POLICY_VIOLATION, 'Expected { id, name, params } as JSON.')
      outbox.open()
      send(socket, { id: request.id, reply: await service.handle(request.name, request.params) })
    })
  }

  server.on('upgrade', (request, stream, head) => {
    if (request.url?.startsWith('/api?') && guard.isLocal(request) && guard.hasToken(request)) {
      sockets.handleUpgrade(request, stream, head, accept)
    } else {
      stream.on('error', () => {}).end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy())
    }
  })

  return () => {
    stopListening()
    for (const socket of sockets.clients) socket.terminate()
  }
}

function parseFrame(data: RawData): SocketRequest | undefined {
  try {
    return frame.parse(JSON.parse(data.toString()))
  } catch {
    return undefined
  }
}

function send(socket: WebSocket, message: SocketMessage): void {
  socket.send(JSON.stringify(message))
}
