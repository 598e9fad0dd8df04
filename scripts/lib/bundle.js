import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fail, packageScript, ROOT, run } from './run.js'

const INPUTS = ['shared', 'electron', 'renderer', 'package.json', 'package-lock.json', 'electron.vite.config.ts']
/** Holds the fingerprint of the inputs that `dist` was built from. */
const STAMP = join(ROOT, 'dist', 'built-from')

/** @returns {void} */
export function buildBundle() {
  const fingerprint = fingerprintOf(ROOT, INPUTS)
  rmSync(STAMP, { force: true })
  const build = [...packageScript('electron-vite/bin/electron-vite.js'), 'build', '--logLevel', 'warn']
  if (!run(build, { env: { ...process.env, NODE_ENV: 'production' } })) fail('Fortlens could not be built.')
  writeFileSync(STAMP, fingerprint)
}

/** @returns {void} */
export function buildBundleIfStale() {
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === fingerprintOf(ROOT, INPUTS)) return
  // Standard output belongs to whoever asked, such as `npm pack --json`.
  console.error('Building Fortlens…')
  buildBundle()
}

/**
 * Changes when a file among the inputs is edited, added, renamed or removed, but not when it is only touched.
 * @param {string} root
 * @param {readonly string[]} inputs files and folders
 * @returns {string}
 */
export function fingerprintOf(root, inputs) {
  const hash = createHash('sha256')
  /** @type {(name: string) => void} */
  const add = (name) => {
    const path = join(root, name)
    const stats = statSync(path, { throwIfNoEntry: false })
    if (stats?.isDirectory()) for (const entry of readdirSync(path).sort()) add(`${name}/${entry}`)
    else if (stats) hash.update(`${name}\0${stats.size}\0`).update(readFileSync(path))
  }
  inputs.forEach(add)
  return hash.digest('hex')
}
