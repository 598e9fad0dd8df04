import type { ReactElement } from 'react'
import { Spinner } from './spinner'

/** A bar once the amount of work is known, and a spinner until then. */
export function Meter({ label, done = 0, total = 0 }: { label: string; done?: number; total?: number }): ReactElement {
  return total > 0 ? <progress aria-label={label} value={done} max={total} /> : <Spinner />
}
