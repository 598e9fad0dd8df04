import { realpathSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { isWithin } from './paths'

/** Where a path really leads, whether or not a file is there yet. */
export function realPath(absolutePath: string): string {
  try {
    return realpathSync.native(absolutePath)
  } catch {
    const parent = dirname(absolutePath)
    return parent === absolutePath ? absolutePath : join(realPath(parent), basename(absolutePath))
  }
}

/** Links are resolved first: one inside the project may lead anywhere. */
export function leadsInto(realFolders: readonly string[], absolutePath: string): boolean {
  const real = realPath(absolutePath)
  return realFolders.some((folder) => isWithin(folder, real))
}
