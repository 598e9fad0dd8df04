import { localLane } from './analysis/local-lane'
import { listFiles } from './files/list-files'
import { realFolder } from './files/real-folder'
import { Folder, type FolderOptions } from './folder'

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
