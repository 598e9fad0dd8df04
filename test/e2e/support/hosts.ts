import { spawn } from 'node:child_process'
import { _electron, type BrowserContext, type ElectronApplication, type Page } from '@playwright/test'
import type { Reply } from '@shared/refusal'
import { ROOT } from '../../../scripts/lib/run.js'
import { findElectron } from '../../../scripts/lib/window-runtimes.js'
import { CLI, end, servedUrl } from './processes'

/** One run of Fortlens. */
export interface Running {
  page: Page
  electron?: ElectronApplication
  /** Of the browser host, with its token. */
  url?: string
  send(name: string, params: unknown): Promise<Reply>
  quit(): Promise<void>
  kill(): Promise<void>
}

export type Start = (folder: string | undefined, env: Record<string, string>) => Promise<Running>

export const startElectron: Start = async (folder, env) => {
  const electron = await _electron.launch({
    executablePath: findElectron(),
    args: ['--disable-gpu', ROOT, ...(folder ? [folder] : [])],
    env,
    colorScheme: null,
  })
  const child = electron.process()
  const page = await electron.firstWindow({ timeout: 120_000 })
  await page.waitForURL('fortlens://app/index.html')
  return {
    page,
    electron,
    send: (name, params) => page.evaluate(`fortlens.send(...${JSON.stringify([name, params])})`),
    quit: () => electron.close(),
    kill: () => end(child, 'SIGKILL'),
  }
}

export function startBrowser(newContext: () => Promise<BrowserContext>): Start {
  return async (folder, env) => {
    // With no display, the server opens no browser of its own.
    const server = spawn(process.execPath, [CLI, 'serve', ...(folder ? [folder] : [])], {
      env: { ...env, DISPLAY: '', WAYLAND_DISPLAY: '', SSH_CONNECTION: 'test' },
    })
    server.stderr.pipe(process.stderr)
    const url = await servedUrl(server)
    const page = await (await newContext()).newPage()
    await page.goto(url)
    return {
      page,
      url,
      send: (name, params) => page.evaluate(askOverSocket, { url, frame: JSON.stringify({ id: 1, name, params }) }),
      async quit() {
        await page.goto('about:blank')
        await end(server)
      },
      kill: () => end(server, 'SIGKILL'),
    }
  }
}

function askOverSocket({ url, frame }: { url: string; frame: string }) {
  return new Promise<Reply>((resolve, reject) => {
    const socket = new WebSocket(url.replace('http', 'ws').replace('/?', '/api?'))
    socket.onopen = () => socket.send(frame)
    socket.onerror = () => reject(new Error('The server refused the socket.'))
    socket.onmessage = ({ data }) => {
      const { reply } = JSON.parse(data)
      if (!reply) return
      socket.close()
      resolve(reply)
    }
  })
}
