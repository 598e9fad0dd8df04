import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fail, ROOT, run } from './run.js'

/** @typedef {Record<string, { version?: string, optional?: boolean, devOptional?: boolean }>} LockedPackages */

const OLDEST_NODE = '20.19'

/**
 * Installs the locked packages unless they are there.
 * @returns {void}
 */
export function ensureNpmPackages() {
  if (process.versions.node.localeCompare(OLDEST_NODE, 'en', { numeric: true }) < 0) {
    fail(`Fortlens needs Node.js ${OLDEST_NODE} or later; this is ${process.versions.node}. See https://nodejs.org`)
  }
  if (isInstalled(readLock('package-lock.json'), readLock('node_modules/.package-lock.json'))) return
  console.log('Installing npm packages…')
  // An outer `npm install --global` or `npm pack --dry-run` hands its settings down; these undo them.
  const here = ['--global=false', '--location=project', '--dry-run=false', '--prefix=.', '--include=dev']
  const quietly = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']
  const { npm_execpath: npmScript = '' } = process.env
  const knowsNpm = npmScript.endsWith('npm-cli.js')
  const npm = knowsNpm ? [process.execPath, npmScript] : ['npm']
  if (!run([...npm, 'ci', ...here, ...quietly], { shell: !knowsNpm && process.platform === 'win32' })) {
    fail('The npm packages could not be installed. Check the network or your npm proxy settings, and try again.')
  }
}

/**
 * @param {LockedPackages} wanted
 * @param {LockedPackages} present
 * @returns {boolean}
 */
export function isInstalled(wanted, present) {
  return Object.entries(wanted).every(
    ([path, { version, optional, devOptional }]) =>
      path === '' || (present[path] ? present[path].version === version : optional || devOptional),
  )
}

/**
 * @param {string} name
 * @returns {LockedPackages}
 */
function readLock(name) {
  const path = join(ROOT, name)
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {}
}
