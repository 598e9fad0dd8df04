import type { Task } from '@shared/api/app'
import type { QueryControl } from '../workspace/types'

/** Work that ends sooner is never shown, so that the status bar does not flicker. */
const SHOW_AFTER_MS = 300

/** The long work under way. */
export class Tasks {
  private readonly controllers = new Map<number, AbortController>()
  private readonly shown = new Map<number, Task>()
  private lastId = 0

  constructor(private readonly onChange: (tasks: Task[]) => void) {}

  async run<Value>(
    title: string,
    work: (control: QueryControl) => Promise<Value>,
    signal?: AbortSignal,
  ): Promise<Value> {
    const task: Task = { id: ++this.lastId, title, done: 0, total: 0 }
    const controller = new AbortController()
    const abort = (): void => controller.abort()
    this.controllers.set(task.id, controller)
    if (signal?.aborted) abort()
    signal?.addEventListener('abort', abort)
    const timer = setTimeout(() => this.show(task), SHOW_AFTER_MS)
    const onProgress = (done: number, total: number): void => {
      Object.assign(task, { done, total })
      if (this.shown.has(task.id)) this.show(task)
    }
    try {
      return await work({ signal: controller.signal, onProgress })
    } finally {
      clearTimeout(timer)
      signal?.removeEventListener('abort', abort)
      this.controllers.delete(task.id)
      if (this.shown.delete(task.id)) this.onChange([...this.shown.values()])
    }
  }

  cancel(id: number): void {
    this.controllers.get(id)?.abort()
  }

  cancelAll(): void {
    for (const controller of this.controllers.values()) controller.abort()
  }

  private show(task: Task): void {
    this.shown.set(task.id, { ...task })
    this.onChange([...this.shown.values()])
  }
}

/** Gives signals of which each aborts the one before: for requests where only the latest answer is wanted. */
export function supersedingSignals(): () => AbortSignal {
  let controller: AbortController | undefined
  return () => {
    controller?.abort()
    controller = new AbortController()
    return controller.signal
  }
}
