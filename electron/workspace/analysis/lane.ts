import type { QueryName } from '../queries'
import type { QueryControl } from '../types'
import type { News, Snapshot } from './analyst'

export interface Question {
  name: QueryName
  params: unknown
}

/** One queue of questions to one analyst. */
export interface Lane {
  ask(question: Question, control: QueryControl): Promise<unknown>
  noteChanged(paths: readonly string[]): void
  dispose(): Promise<void>
}

/** Where a lane gets the present state from. A snapshot is replaced, never changed. */
export interface LaneSource {
  snapshot(): Snapshot
  drafts(): ReadonlyMap<string, { text: string }>
}

/** Works out what an analyst has yet to hear. */
export class NewsDesk {
  private toldSnapshot: Snapshot | undefined
  private toldDrafts = new Map<string, string>()
  private changed = new Set<string>()

  constructor(private readonly source: LaneSource) {}

  noteChanged(paths: readonly string[]): void {
    for (const path of paths) this.changed.add(path)
  }

  /** For an analyst that knows nothing yet. */
  startOver(): void {
    this.toldSnapshot = undefined
    this.toldDrafts.clear()
  }

  take(checkDisk: boolean): News {
    const snapshot = this.source.snapshot()
    const news = {
      snapshot: snapshot === this.toldSnapshot ? undefined : snapshot,
      changed: this.changed,
      drafts: this.takeDrafts(),
      checkDisk,
    }
    this.toldSnapshot = snapshot
    this.changed = new Set()
    return news
  }

  private takeDrafts(): News['drafts'] {
    const now = new Map([...this.source.drafts()].map(([path, { text }]) => [path, text]))
    const paths = [...now.keys(), ...this.toldDrafts.keys()].filter(
      (path) => now.get(path) !== this.toldDrafts.get(path),
    )
    this.toldDrafts = now
    return new Map(paths.map((path) => [path, now.get(path)]))
  }
}
