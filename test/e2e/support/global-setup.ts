import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { buildBundleIfStale } from '../../../scripts/lib/bundle.js'
import { needsXvfb, testableHosts } from '../../../scripts/lib/window-runtimes.js'

/** Makes sure that the bundle is current, and that Electron has a display. */
export default async function setUp() {
  buildBundleIfStale()
  if (!needsXvfb() || !testableHosts().includes('electron')) return
  const options = ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset']
  const xvfb = spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] })
  const [display] = await once(xvfb.stdout, 'data', { signal: AbortSignal.timeout(60_000) })
  process.env.DISPLAY = `:${String(display).trim()}`
  return () => void xvfb.kill()
}
