import { readFileSync, statSync } from 'node:fs'
import { join, posix, relative, resolve } from 'node:path'
import { EXPORT_MARKER, type Marker, parseMarker } from '@shared/export/marker'
import type { ExportedFile } from '@shared/export/types'
import { isWithin, withSlashes } from '../workspace/files/paths'

/** Named from `root`. None when the exported folder is opened by itself: there, they are the project. */
export function exportedFiles(root: string, folder: string): string[] {
  const marker = readMarker(join(root, folder))
  if (!marker || !isWithin(root, resolve(root, folder, marker.project))) return []
  return marker.files.map((path) => posix.join(folder, path))
}

/** The marker that `folder` needs once `paths` are written there; none if it lies outside the project. */
export function markerFor(root: string, folder: string, paths: readonly string[]): ExportedFile | undefined {
  if (paths.length === 0 || !isWithin(root, folder)) return undefined
  const project = withSlashes(relative(folder, root)) || '.'
  const earlier = readMarker(folder)
  const files = [...new Set([...(earlier?.project === project ? earlier.files : []), ...paths])].sort()
  const marker: Marker = { version: 1, project, files }
  return { path: EXPORT_MARKER, bytes: Buffer.from(`${JSON.stringify(marker, null, 2)}\n`) }
}

function readMarker(folder: string): Marker | undefined {
  const path = join(folder, EXPORT_MARKER)
  try {
    return statSync(path).isFile() ? parseMarker(readFileSync(path, 'utf8')) : undefined
  } catch {
    return undefined
  }
}
