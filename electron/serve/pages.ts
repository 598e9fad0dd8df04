import type { RequestListener, ServerResponse } from 'node:http'
import sirv from 'sirv'
import { PAGE_HEADERS } from '../page-headers'
import type { Guard } from './guard'

/** Serves the window's own files, and nothing of the user's. */
export function servePages(folder: string, guard: Guard): RequestListener {
  // `dev` reads the folder at each request, so that a rebuild under a running server does it no harm.
  const files = sirv(folder, { dev: true, etag: true })
  return (request, response) => {
    for (const [name, value] of Object.entries(PAGE_HEADERS)) response.setHeader(name, value)
    if (!guard.isLocal(request)) return refuse(response, 403, 'Fortlens answers only at 127.0.0.1 or localhost.')
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(response, 405, 'Pages can only be read.')
    if (guard.redeemTicket(request)) return response.writeHead(303, { Location: `/?token=${guard.token}` }).end()
    if (guard.hasToken(request)) response.setHeader('Set-Cookie', guard.setCookie)
    else if (!guard.hasCookie(request)) {
      return refuse(response, 403, 'Open the whole address that "fortlens serve" printed, with its token.')
    }
    try {
      return files(request, response)
    } catch {
      return refuse(response, 404, 'There is no such page.')
    }
  }
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${message}\n`)
}
