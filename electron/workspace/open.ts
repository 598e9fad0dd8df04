import { realpath, stat } from 'node:fs/promises'
import { Refusal } from '@shared/refusal'
import { asRefusal } from '../failure'
import { localLane } from './analysis/local-lane'
import { listFiles } from './files/list-files'
import { Folder, type FolderOptions } from './folder'

export async function realFolder(path: string): Promise<string> {
  try {
    const real = await realpath(path)
    if ((await stat(real)).isDirectory()) return real
  } catch (error) {
    throw asRefusal(error, `open ${path}`)
  }
  throw new Refusal('bad-input', `${path} is a file. Open the folder that holds it.`)
}

/** Opens a folder with no workers and no watcher, for one command. */
export async function openWorkspace(folder: string, options: Omit<FolderOptions, 'openLanes'>): Promise<Folder> {
  const root = await realFolder(folder)
  return new Folder(root, await listFiles(root), {
    ...options,
    openLanes(snapshot) {
      const lane = localLane({ snapshot, drafts: () => new Map() })
      return { disk: lane, live: lane }
    },
  })
}
