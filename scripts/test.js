// `npm test`: installs what the tests need, runs them all, and says what ran.
import { spawnSync } from 'node:child_process'
import { buildBundleIfStale } from './lib/bundle.js'
import { ensureNpmPackages } from './lib/npm-packages.js'
import { findOnPath, packageScript, run } from './lib/run.js'
import { ensureGfortran, installWithApt } from './lib/system-packages.js'
import { findChromium, findElectron, needsXvfb, testableHosts } from './lib/window-runtimes.js'

/** They bring in the rest of what Electron links to. */
const ELECTRON_LIBRARIES = ['libgtk-3-0', 'libnss3', 'libgbm1', 'libasound2-dev']
const DOWNLOAD = { timeout: 10 * 60_000, stdio: /** @type {const} */ ('ignore') }

const playwright = packageScript('@playwright/test/cli.js')

/** @returns {Promise<void>} */
async function provideChromium() {
  if (findChromium()) return
  console.log("Trying to download Playwright's Chromium…")
  if (!run([...playwright, 'install', '--no-shell', 'chromium'], DOWNLOAD)) {
    await installWithApt(['chromium'], 'to test the window')
  }
}

/** @returns {Promise<void>} */
async function provideElectron() {
  if (!findElectron()) run(packageScript('electron/install.js'), DOWNLOAD)
  const electron = findElectron()
  if (electron && needsXvfb() && !findOnPath('Xvfb')) await installWithApt(['xvfb'], 'to test Electron with no display')
}

/**
 * @param {string | undefined} executable
 * @returns {boolean}
 */
function lacksLibraries(executable) {
  if (process.platform !== 'linux' || !executable) return false
  return String(spawnSync('ldd', [executable]).stdout).includes('not found')
}

/**
 * @param {'electron' | 'browser'} host
 * @returns {string}
 */
function testWindow(host) {
  if (host === 'browser' && !findChromium()) return 'FAILED: install Chromium or Google Chrome, on PATH'
  if (testableHosts().includes(host))
    return verdict([...playwright, 'test', `--project=${host}`, `--output=test-results/${host}`])
  const reason = findElectron() ? 'no display and no Xvfb' : 'no runtime; set ELECTRON_OVERRIDE_DIST_PATH to one'
  return `${process.env.FORTLENS_REQUIRE_TOOLS ? 'FAILED' : 'not run'}: ${reason}`
}

/**
 * @param {readonly string[]} argv
 * @returns {string}
 */
function verdict(argv) {
  return run(argv) ? 'passed' : 'FAILED'
}

ensureNpmPackages()
buildBundleIfStale()
await ensureGfortran()
await provideChromium()
await provideElectron()
if ([findElectron(), findChromium()].some(lacksLibraries))
  await installWithApt(ELECTRON_LIBRARIES, 'to test the window')

const results = Object.entries({
  'Engine, service and command line': verdict([...packageScript('vitest/vitest.mjs'), 'run']),
  'The window in Electron': testWindow('electron'),
  'The window in a browser': testWindow('browser'),
})
console.log()
for (const [suite, result] of results) console.log(`${suite.padEnd(34)}${result}`)
process.exitCode = results.some(([, result]) => result.startsWith('FAILED')) ? 1 : 0
