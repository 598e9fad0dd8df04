import type { Dirent } from 'node:fs'
import { readdir, realpath, stat } from 'node:fs/promises'
import { join } from 'node:path'
import type { Diagnostic } from '@shared/diagnostics/types'
import { EXPORT_MARKER } from '@shared/export/marker'
import { Refusal } from '@shared/refusal'
import { exportedFiles } from '../../export/marker'
import { asRefusal } from '../../failure'
import { MAX_PROJECT_FILES } from './limits'
import { isWithin } from './paths'

export interface Listing {
  paths: string[]
  problems: Diagnostic[]
}

/** Version control, our own output, and CMake's compiler probes, which hold main programs. */
export function isIgnoredFolder(name: string): boolean {
  return name.startsWith('.') || ['node_modules', 'CMakeFiles', 'CVS', '__MACOSX'].includes(name)
}

/** Every file under `root` but exported sources. A linked folder is entered only if it leads somewhere new, so loops end. */
export async function listFiles(root: string, limit = MAX_PROJECT_FILES): Promise<Listing> {
  const listing: Listing = { paths: [], problems: [] }
  const links: string[] = []
  const markedFolders: string[] = []
  const entered = [root]

  async function entriesOf(folder: string): Promise<Dirent[]> {
    try {
      return await readdir(join(root, folder), { withFileTypes: true })
    } catch (error) {
      const refusal = asRefusal(error, `read the folder ${folder || root}`)
      if (!folder) throw refusal
      listing.problems.push({ severity: 'warning', message: refusal.message, file: folder, exact: true, via: [] })
      return []
    }
  }

  async function walk(folder: string): Promise<void> {
    const folders: string[] = []
    for (const entry of await entriesOf(folder)) {
      const path = folder ? `${folder}/${entry.name}` : entry.name
      if (entry.name === EXPORT_MARKER) markedFolders.push(folder)
      if (entry.isDirectory() && !isIgnoredFolder(entry.name)) folders.push(path)
      else if (entry.isSymbolicLink() && !isIgnoredFolder(entry.name)) links.push(path)
      // macOS leaves a "._name" of resource data beside each file that it copies to another disk.
      else if (entry.isFile() && !entry.name.startsWith('._')) listing.paths.push(path)
    }
    if (listing.paths.length > limit) {
      throw new Refusal(
        'limit',
        `${root} holds more than ${limit} files, which is the limit. Open the folder of one project.`,
      )
    }
    await Promise.all(folders.map(walk))
  }

  async function follow(link: string): Promise<void> {
    const real = await realpath(join(root, link)).catch(() => undefined)
    const stats = real && (await stat(real).catch(() => undefined))
    if (!real || !stats) return
    if (stats.isFile()) listing.paths.push(link)
    else if (stats.isDirectory() && !entered.some((folder) => isWithin(folder, real) || isWithin(real, folder))) {
      entered.push(real)
      await walk(link)
    }
  }

  await walk('')
  for (const link of links.sort()) await follow(link)
  const exported = new Set(markedFolders.flatMap((folder) => exportedFiles(root, folder)))
  return { ...listing, paths: listing.paths.filter((path) => !exported.has(path)).sort() }
}
