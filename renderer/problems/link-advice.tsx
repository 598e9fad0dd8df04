import type { TargetSummary } from '@shared/project/types'
import type { ReactElement, ReactNode } from 'react'
import { linkLibraries } from '../actions/fixes'
import { useBuild } from '../state/build'
import { openDialog } from '../state/dialogs'
import { reportFailure } from '../state/notices'
import { currentProfile, useWorkspace } from '../state/workspace'
import { Button } from '../ui/button'
import { Message } from '../ui/message'
import { listOf } from '../ui/wording'
import { absentLibraries, type MissingRoutines, missingRoutines } from './missing-routines'

/** After a failed link, what the linker's words mean and where to mend it. */
export function LinkAdvice(): ReactNode {
  const problems = useBuild(({ result }) => result?.diagnostics)
  const target = useWorkspace(({ index, selection }) => index?.targets.find(({ name }) => name === selection.target))
  if (!problems || target?.kind !== 'program') return null

  const absent = absentLibraries(problems)
  if (absent.length > 0) {
    const message = `The linker cannot find ${listOf(absent)}. Install the development package (on Debian or Ubuntu, often lib${absent[0]}-dev), or give the library's folder.`
    return (
      <Message severity="warning" message={message}>
        <SettingsButton />
      </Message>
    )
  }
  const missing = missingRoutines(problems)
  return missing.names.length > 0 && <RoutineAdvice target={target} {...missing} />
}

function RoutineAdvice({ target, names, libraries }: MissingRoutines & { target: TargetSummary }): ReactElement {
  // Elsewhere these libraries go by other names, or do not exist.
  const isUnix = useWorkspace((store) => ['native', 'linux'].includes(currentProfile(store)?.system ?? ''))
  const titles = listOf(libraries.map((library) => library.toUpperCase()))
  const advice = titles ? `That looks like ${titles}.` : 'A source file or a library is missing from the target.'
  return (
    <Message
      severity="warning"
      message={`${target.name} uses ${listOf(names)}, which no source of it defines. ${advice}`}
    >
      {titles && isUnix && (
        <Button variant="primary" onClick={() => linkLibraries(target, libraries).catch(reportFailure)}>
          Link {titles}
        </Button>
      )}
      <SettingsButton />
    </Message>
  )
}

function SettingsButton(): ReactElement {
  return <Button onClick={() => openDialog('settings', { section: 'Linking' })}>Libraries…</Button>
}
