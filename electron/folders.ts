import { join, resolve } from 'node:path'
import envPaths from 'env-paths'

/** Where Fortlens keeps what belongs to this user. `FORTLENS_HOME` puts all of it in one folder. */
export function userFolder(purpose: 'config' | 'data' | 'cache'): string {
  const home = process.env.FORTLENS_HOME
  return home ? resolve(home, purpose) : envPaths('fortlens', { suffix: '' })[purpose]
}

/** A file that ships with Fortlens, named from the root of the package. Every bundle runs from `dist/main`. */
export function shippedPath(...segments: string[]): string {
  return join(__dirname, '..', '..', ...segments)
}
