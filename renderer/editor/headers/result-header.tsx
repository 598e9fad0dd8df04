import type { FileView } from '@shared/view/types'
import { ChevronsDownUp, ChevronsUpDown, RefreshCw, X } from 'lucide-react'
import type { ReactElement } from 'react'
import { currentProfile, useWorkspace } from '../../state/workspace'
import { IconButton } from '../../ui/icon-button'
import { PlaceLink } from '../../ui/place-link'
import { count } from '../../ui/wording'
import { generate } from '../generate'
import { useEditors } from '../store'
import styles from './headers.module.css'
import { useVerification } from './use-verification'
import { VerificationBadge } from './verification-badge'

export function ResultHeader({ view, onFoldAll }: { view?: FileView; onFoldAll(folded: boolean): void }): ReactElement {
  return (
    <div className={styles.header}>
      {view?.generated ? <GeneratedTitle {...view.generated} /> : <CompilerTitle view={view} />}
      <span className={styles.gap} />
      {view?.generated && <IconButton icon={RefreshCw} label="Save and generate again" onClick={generate} />}
      {view && view.includes.length > 0 && (
        <>
          <IconButton icon={ChevronsUpDown} label="Unfold all includes" onClick={() => onFoldAll(false)} />
          <IconButton icon={ChevronsDownUp} label="Fold all includes" onClick={() => onFoldAll(true)} />
        </>
      )}
      <IconButton
        icon={X}
        label="Hide the preprocessed text"
        onClick={() => useEditors.setState({ resultHidden: true })}
      />
    </div>
  )
}

function GeneratedTitle({ path, exact, missing }: NonNullable<FileView['generated']>): ReactElement {
  return (
    <>
      <span className={styles.title}>generates {missing ? <b>{path}</b> : <PlaceLink file={path} />}</span>
      {!exact && !missing && <span className={styles.aside}>· lines matched by guessing</span>}
    </>
  )
}

function CompilerTitle({ view }: { view?: FileView }): ReactElement {
  const profile = useWorkspace(currentProfile)
  const whatIfs = useWorkspace(({ selection }) => selection.macros?.length ?? 0)
  const { verification, pending } = useVerification()
  const installed = verification && verification.status !== 'unavailable' ? verification.compiler : undefined
  const asides = [
    ...(whatIfs > 0 ? [`with ${count(whatIfs, 'what-if')}`] : []),
    ...(view && !view.preprocessed ? ['preprocessor off'] : []),
  ]
  return (
    <>
      <span className={styles.title}>
        as <b>{installed?.replace(/(\d+\.\d+)\.\d+/, '$1') ?? profile?.title}</b> sees it
      </span>
      {verification && (
        <VerificationBadge verification={verification} pending={pending} isIntel={profile?.family === 'intel'} />
      )}
      {asides.length > 0 && <span className={styles.aside}>&nbsp;{asides.join(' · ')}</span>}
    </>
  )
}
