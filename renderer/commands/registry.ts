import type { CommandId } from '@shared/commands'
import { useEffect, useRef } from 'react'
import { reportFailure } from '../state/notices'

type Handler = () => unknown

const handlers = new Map<string, Handler[]>()

/** Handles a command while the component is mounted and `enabled`. Of several handlers, the newest is run. */
export function useCommand(id: CommandId, handler: Handler, enabled = true): void {
  const latest = useRef(handler)
  latest.current = handler
  useEffect(() => {
    if (!enabled) return
    const run: Handler = () => latest.current()
    handlers.set(id, [...(handlers.get(id) ?? []), run])
    return () => {
      handlers.set(id, handlers.get(id)?.filter((other) => other !== run) ?? [])
    }
  }, [id, enabled])
}

export function canRun(id: string): id is CommandId {
  return Boolean(handlers.get(id)?.length)
}

/** Failures are shown to the user. */
export async function runCommand(id: CommandId): Promise<void> {
  try {
    await handlers.get(id)?.at(-1)?.()
  } catch (error) {
    reportFailure(error)
  }
}
