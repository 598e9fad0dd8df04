import { basename, dirname, join, resolve } from 'node:path'
import envPaths from 'env-paths'

/** Where Fortlens keeps what belongs to this user. `FORTLENS_HOME` puts all of it in one folder. */
export function userFolder(purpose: 'config' | 'data' | 'cache'): string {
  const home = process.env.FORTLENS_HOME
  return home ? resolve(home, purpose) : envPaths('fortlens', { suffix: '' })[purpose]
}

/** This code runs from `dist/main` in a bundle, and from `electron` in a test. */
const PACKAGE_ROOT = basename(__dirname) === 'electron' ? dirname(__dirname) : join(__dirname, '..', '..')

/** A file that ships with Fortlens, named from the root of the package. */
export function shippedPath(...segments: string[]): string {
  return join(PACKAGE_ROOT, ...segments)
}
