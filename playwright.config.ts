import { defineConfig } from '@playwright/test'
import { findChromium, testableHosts } from './scripts/lib/window-runtimes.js'

/** These test the desktop app itself, and mean nothing in a browser. */
const DESKTOP_ONLY = ['hosts-desktop.spec.ts', 'package*.spec.ts']
const BROWSER_ONLY = ['hosts-browser.spec.ts']

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  globalSetup: './test/e2e/support/global-setup.ts',
  // The limits only catch a hang: they leave room for real compilers on a small, busy machine.
  timeout: 300_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: testableHosts().map((name) => ({ name, testIgnore: name === 'browser' ? DESKTOP_ONLY : BROWSER_ONLY })),
  use: {
    viewport: { width: 1360, height: 860 },
    launchOptions: { executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] },
  },
})
