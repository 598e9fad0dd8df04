import type { FileView } from '@shared/view/types'
import { useEffect, useMemo, useState } from 'react'
import { request } from '../../service'
import { asRefusal } from '../../state/notices'
import { oneAtATime } from '../../state/one-at-a-time'
import { setLiveProblems } from '../../state/problems'
import { useWorkspace } from '../../state/workspace'
import { withWholeExpansions } from '../linking/whole-expansions'
import { useEditors, useTabState } from '../store'
import { subjectOf } from '../subject'
import type { LinkedPanes } from './linked-panes'

interface LiveView {
  view?: FileView
  /** Why the last request failed; `view` is then out of date. */
  failure?: string
  /** Whether a newer view is on its way. */
  pending: boolean
  refresh(): void
}

/** Keeps the panes' view fresh: after every edit, and whenever the selection or any file changes. */
export function useLiveView(panes: LinkedPanes | undefined): LiveView {
  const view = useEditors((editors) => editors.view)
  const selection = useWorkspace((workspace) => workspace.selection)
  const filesVersion = useWorkspace((workspace) => workspace.filesVersion)
  const { context } = useTabState(panes?.buffer.path)
  const [failure, setFailure] = useState<string>()
  const [pending, setPending] = useState(false)

  const refresh = useMemo(() => {
    const fetch = async (): Promise<void> => {
      if (!panes) return
      setPending(true)
      await fetchView(panes).finally(() => setPending(false))
      setFailure(undefined)
    }
    return oneAtATime(fetch, (error) => setFailure(asRefusal(error).message))
  }, [panes])

  useEffect(() => {
    if (!panes) return
    panes.onEdit = refresh
    return () => {
      panes.onEdit = undefined
      setLiveProblems(panes.buffer.path, [])
    }
  }, [panes, refresh])

  useEffect(() => void refresh(), [refresh, selection, filesVersion, context])

  return { view, failure, pending, refresh }
}

async function fetchView(panes: LinkedPanes): Promise<void> {
  const { buffer } = panes
  const isShown = (): boolean => buffer.editor === panes.original && useEditors.getState().active === buffer.path
  await buffer.share()
  if (!isShown()) return
  const doc = buffer.shared ?? buffer.state.doc
  const view = withWholeExpansions(await request('view.file', subjectOf(buffer.path)))
  if (!isShown()) return
  panes.show(view, doc)
  useEditors.setState(({ viewCount }) => ({ view, viewCount: viewCount + 1 }))
  // Problems of an older text would land on the wrong words; the next view is already on its way.
  if (doc.eq(buffer.state.doc)) setLiveProblems(buffer.path, view.diagnostics)
}
