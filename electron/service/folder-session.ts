import { basename } from 'node:path'
import type { WorkspaceState } from '@shared/api/workspace'
import { listProfiles } from '@shared/profiles/resolve'
import { asRefusal } from '../failure'
import { createTerminals } from '../terminal/terminals'
import type { Terminals } from '../terminal/types'
import { WorkerLane } from '../workspace/analysis/worker-lane'
import { Drafts } from '../workspace/drafts'
import { type Listing, listFiles } from '../workspace/files/list-files'
import { watchFolder } from '../workspace/files/watch'
import { Folder } from '../workspace/folder'
import type { QueryControl } from '../workspace/types'
import type { AppContext, Session } from './types'

/** A folder open in a window: its model, watcher, workers, terminals and unsaved text. */
export class FolderSession implements Session {
  readonly workspace: Folder
  readonly terminals: Terminals
  readonly drafts: Drafts
  private readonly closing = new AbortController()
  private readonly watching: Promise<(() => Promise<void>) | undefined>

  static async open(root: string, app: AppContext): Promise<FolderSession> {
    const session = new FolderSession(root, await listFiles(root), app)
    await session.drafts.restore()
    return session
  }

  private constructor(
    root: string,
    listing: Listing,
    readonly app: AppContext,
  ) {
    this.drafts = new Drafts(root, app.warn)
    this.terminals = createTerminals(this.emit)
    this.workspace = new Folder(root, listing, {
      trusted: app.settings.isTrusted(root),
      confine: true,
      compilerPath: (profile) => app.settings.compilerPath(profile),
      picked: () => app.picked,
      onChange: ({ paths, reshaped }) => {
        if (reshaped) this.emit('workspace.changed', this.state())
        this.emit('files.changed', { paths: [...paths] })
      },
      openLanes: (snapshot) => ({
        disk: new WorkerLane({ snapshot, drafts: () => new Map() }),
        live: new WorkerLane({ snapshot, drafts: () => this.drafts.all }),
      }),
    })
    this.watching = this.watch()
  }

  get closed(): AbortSignal {
    return this.closing.signal
  }

  /** Falls silent once closed, so that late news of one folder does not land in the next. */
  readonly emit: Session['emit'] = (event, payload) => {
    if (!this.closed.aborted) this.app.emit(event, payload)
  }

  readonly task = <Value>(
    title: string,
    work: (control: QueryControl) => Promise<Value>,
    signal?: AbortSignal,
  ): Promise<Value> => this.app.tasks.run(title, work, signal)

  state(): WorkspaceState {
    const { root, trusted, paths, config, configProblems } = this.workspace
    return {
      root,
      name: basename(root) || root,
      trusted,
      paths: [...paths],
      config,
      configProblems,
      profiles: listProfiles(config),
      drafts: [...this.drafts.all.keys()],
      layout: this.app.settings.layout(root),
    }
  }

  async close(): Promise<void> {
    this.closing.abort()
    this.app.tasks.cancelAll()
    const stopWatching = await this.watching
    await Promise.allSettled([this.drafts.backUp(), stopWatching?.(), this.terminals.dispose(), this.workspace.close()])
  }

  private async watch(): Promise<(() => Promise<void>) | undefined> {
    const takeIn = (paths: string[]): void =>
      void this.workspace.refresh(paths).catch((error) => this.app.warn(asRefusal(error).message))
    try {
      return await watchFolder(this.workspace.root, takeIn)
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error)
      this.app.warn(`Changes that other programs make in this folder will not show until the next build: ${reason}`)
      return undefined
    }
  }
}
