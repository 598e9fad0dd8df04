import { Crosshair } from 'lucide-react'
import type { ReactElement } from 'react'
import { openDialog } from '../state/dialogs'
import { useWorkspace } from '../state/workspace'
import { Button } from '../ui/button'
import { EmptyState } from '../ui/empty-state'

export function NoTargets({ onLeave }: { onLeave?(): void }): ReactElement {
  const reading = useWorkspace(({ index, indexFailure }) => !index && !indexFailure)
  if (reading) return <EmptyState title="Looking for programs…">You can open and read files meanwhile.</EmptyState>

  function go(dialog: 'settings' | 'import'): void {
    onLeave?.()
    openDialog(dialog, {})
  }
  const actions = (
    <>
      <Button onClick={() => go('settings')}>Add a target…</Button>
      <Button onClick={() => go('import')}>Import a build…</Button>
    </>
  )
  return (
    <EmptyState icon={Crosshair} title="Nothing to build was found" actions={actions}>
      A target is a program or library, with the sources that make it.
    </EmptyState>
  )
}
