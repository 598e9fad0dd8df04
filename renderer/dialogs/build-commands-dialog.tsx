import { quoteForBatch, quoteForShell } from '@shared/shell-quoting'
import { Check, Copy } from 'lucide-react'
import { type ReactElement, useState } from 'react'
import { useAction } from '../hooks/use-action'
import { useRequest } from '../hooks/use-request'
import { useApp } from '../state/app'
import type { DialogProps } from '../state/dialogs'
import { currentProfile, useWorkspace } from '../state/workspace'
import { Button } from '../ui/button'
import { Dialog } from '../ui/dialog'
import { Help } from '../ui/form'
import { Failure, Message } from '../ui/message'
import { count } from '../ui/wording'
import styles from './dialogs.module.css'

export default function BuildCommandsDialog({ onClose }: DialogProps<'buildCommands'>): ReactElement {
  const selection = useWorkspace((state) => state.selection)
  const profile = useWorkspace(currentProfile)
  const onWindows = useApp(({ app }) => app?.platform === 'win32')
  const { value: plan, error } = useRequest('build.dryRun', { selection })
  const copying = useAction()
  const [copied, setCopied] = useState(false)

  const forBatch = onWindows || (profile?.system === 'windows' && profile.family === 'intel')
  const script = plan?.commands.map(({ argv }) => (forBatch ? quoteForBatch(argv) : quoteForShell(argv))).join('\n')
  const errors = plan?.diagnostics.filter(({ severity }) => severity === 'error') ?? []
  const copy = async (): Promise<void> =>
    setCopied(await copying.attempt(() => navigator.clipboard.writeText(`${script}\n`)))
  const footer = (
    <>
      <Button icon={copied ? Check : Copy} disabled={!script} onClick={copy}>
        {copied ? 'Copied' : 'Copy all'}
      </Button>
      <Button data-autofocus onClick={onClose}>
        Done
      </Button>
    </>
  )

  return (
    <Dialog title={`Build commands: ${selection.target}, ${profile?.title}`} footer={footer} onClose={onClose}>
      <Failure error={error ?? copying.error} onLeave={onClose} />
      {errors.length > 0 && (
        <Message severity="error" message="The build would stop here:" diagnostics={errors} onLeave={onClose} />
      )}
      {!error && (
        <Help>
          {plan
            ? `A full build runs ${count(plan.commands.length, 'command')} in the project's folder. Nothing has been run.`
            : 'Working them out…'}
        </Help>
      )}
      {script && <textarea className={styles.script} aria-label="Commands" readOnly value={script} />}
    </Dialog>
  )
}
