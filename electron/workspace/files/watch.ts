import { isIgnoredFolder } from './list-files'
import { projectPath } from './paths'

/** Gathers the events of one save, checkout or unpacking into one change. */
const SETTLE_MS = 60

/** Reports files and folders that are written, made or removed. Gives the way to stop. */
export async function watchFolder(root: string, onChange: (paths: string[]) => void): Promise<() => Promise<void>> {
  const { subscribe } = await import('@parcel/watcher')
  const pending = new Set<string>()
  let timer: NodeJS.Timeout | undefined

  function report(): void {
    const paths = [...pending]
    pending.clear()
    timer = undefined
    onChange(paths)
  }

  const subscription = await subscribe(
    root,
    (_error, events) => {
      for (const event of events) {
        const path = projectPath(root, event.path)
        if (!path.split('/').slice(0, -1).some(isIgnoredFolder) && path !== '.fortlens') pending.add(path)
      }
      if (pending.size > 0) timer ??= setTimeout(report, SETTLE_MS)
    },
    // Left to choose, the watcher first tries to start a `watchman` program through the shell.
    { ignore: ['.git', '.fortlens', 'node_modules'], backend: BACKENDS[process.platform] },
  )
  return () => {
    clearTimeout(timer)
    return subscription.unsubscribe()
  }
}

const BACKENDS: Partial<Record<NodeJS.Platform, 'inotify' | 'windows' | 'fs-events'>> = {
  linux: 'inotify',
  win32: 'windows',
  darwin: 'fs-events',
}
