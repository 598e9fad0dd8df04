import { readFile } from 'node:fs/promises'
import { extname } from 'node:path'
import { protocol } from 'electron'
import { shippedPath } from '../folders'
import { PAGE_HEADERS } from '../page-headers'

const SCHEME = 'fortlens'
export const PAGE_URL = `${SCHEME}://app/index.html`

/** What the bundler writes. No part starts with a dot or holds an escape, so nothing outside it can be named. */
const BUNDLED_FILE = /^fortlens:\/\/app((?:\/[\w-][\w.-]*)+)$/

const MEDIA_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff2', 'font/woff2'],
])

/** Must run before Electron is ready. */
export function declareScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ])
}

export function serveScheme(onScript: () => void): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const path = BUNDLED_FILE.exec(url)?.[1] ?? ''
    const type = MEDIA_TYPES.get(extname(path))
    const body = type && (await readFile(shippedPath('dist', 'renderer', path)).catch(() => undefined))
    if (!body) return new Response('There is no such page.', { status: 404 })
    if (path.endsWith('.js')) onScript()
    return new Response(body, { headers: { ...PAGE_HEADERS, 'Content-Type': type } })
  })
}
