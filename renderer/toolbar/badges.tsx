import { FlaskConical, ShieldAlert, ShieldCheck } from 'lucide-react'
import type { ReactElement, ReactNode } from 'react'
import { whatIfText } from '../macros/macro-text'
import { reportFailure } from '../state/notices'
import { askForTrust } from '../state/trust'
import { clearWhatIf, useWorkspace } from '../state/workspace'
import { Button } from '../ui/button'
import { Menu, MenuHeading, MenuItem, MenuSeparator } from '../ui/menu'
import styles from './toolbar.module.css'

export function WhatIfBadge(): ReactNode {
  const macros = useWorkspace(({ selection }) => selection.macros) ?? []
  const [first] = macros
  if (!first) return null
  const trigger = (
    <Button variant="quiet" className={styles.whatIf} icon={FlaskConical} title={macros.map(whatIfText).join(', ')}>
      <span className={styles.name}>
        What if <span className={styles.spare}>{whatIfText(first)}</span>
      </span>
      {macros.length > 1 && `+${macros.length - 1}`}
    </Button>
  )
  return (
    <Menu trigger={trigger}>
      <MenuHeading>In force for views and builds, but not saved</MenuHeading>
      {macros.map((macro) => (
        <MenuItem key={macro.name} detail="undo" onSelect={() => clearWhatIf(macro.name)}>
          <code>{whatIfText(macro)}</code>
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuItem onSelect={() => clearWhatIf()}>Undo All What-ifs</MenuItem>
    </Menu>
  )
}

export function TrustBadge(): ReactElement {
  if (useWorkspace(({ workspace }) => workspace?.trusted)) {
    return (
      <span className={styles.trusted} title="Trusted: this folder may be built and run">
        <ShieldCheck size={15} role="img" aria-label="Trusted" />
      </span>
    )
  }
  return (
    <Button
      variant="quiet"
      icon={ShieldAlert}
      className={styles.untrusted}
      title="Nothing in this folder runs until you trust it"
      onClick={() => askForTrust().catch(reportFailure)}
    >
      <span className={styles.spare}>Not trusted</span>
    </Button>
  )
}
