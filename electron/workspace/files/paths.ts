import { createHash } from 'node:crypto'
import { isAbsolute, relative, sep } from 'node:path'

export function withSlashes(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/')
}

export function isWithin(folder: string, absolutePath: string): boolean {
  const way = relative(folder, absolutePath)
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way)
}

/** An absolute path as the engine spells it. */
export function projectPath(root: string, absolutePath: string): string {
  return withSlashes(isWithin(root, absolutePath) ? relative(root, absolutePath) || '.' : absolutePath)
}

/** A short name, safe on any disk, for a path or for some bytes. */
export function fingerprint(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 24)
}
