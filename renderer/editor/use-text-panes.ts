import { useEffect, useState } from 'react'
import { reportFailure } from '../state/notices'

export type TextPanes = typeof import('./text-panes')

/**
 * The panes that need CodeMirror, once they are loaded. They are half of the page's code, so the window draws itself
 * without them first. `lazy` would hold them back for 300 ms after its fallback.
 */
export function useTextPanes(): TextPanes | undefined {
  const [panes, setPanes] = useState<TextPanes>()
  useEffect(() => void import('./text-panes').then(setPanes, reportFailure), [])
  return panes
}
