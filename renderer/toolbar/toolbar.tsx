import { ChevronDown, PanelRight, Search, Settings } from 'lucide-react'
import type { ReactElement } from 'react'
import { withKeys } from '../commands/keys'
import { runCommand } from '../commands/registry'
import { ExportMenu } from '../export/export-menu'
import { desktop } from '../service'
import { usePanes } from '../state/layout'
import { useWorkspace } from '../state/workspace'
import { Button } from '../ui/button'
import { IconButton } from '../ui/icon-button'
import { AppMenu } from './app-menu'
import { TrustBadge, WhatIfBadge } from './badges'
import { BuildButtons } from './build-buttons'
import { ProfileSwitch } from './profile-switch'
import { ProjectMenu } from './project-menu'
import styles from './toolbar.module.css'

export function Toolbar(): ReactElement {
  const whyOpen = usePanes((panes) => panes.whyOpen)
  return (
    <header className={styles.toolbar} data-region="toolbar">
      {!desktop && <AppMenu />}
      <ProjectMenu />
      <TargetButton />
      <ProfileSwitch />
      <BuildButtons />
      <ExportMenu />
      <div className={styles.end}>
        <WhatIfBadge />
        <TrustBadge />
        <Button
          variant="quiet"
          icon={PanelRight}
          aria-pressed={whyOpen}
          title={withKeys('Explain the line at the cursor', 'pane.why')}
          onClick={() => runCommand('pane.why')}
        >
          Why?
        </Button>
        <IconButton
          icon={Search}
          label={withKeys('Go to file or command', 'go.file')}
          onClick={() => runCommand('go.file')}
        />
        <IconButton
          icon={Settings}
          label={withKeys('Project settings', 'project.settings')}
          onClick={() => runCommand('project.settings')}
        />
      </div>
    </header>
  )
}

function TargetButton(): ReactElement {
  const target = useWorkspace(({ selection }) => selection.target)
  return (
    <Button
      aria-haspopup="dialog"
      title="The program or library to view and build"
      onClick={() => runCommand('target.choose')}
    >
      <span className={styles.caption}>Target</span> <span className={styles.name}>{target ?? 'Any'}</span>
      <ChevronDown size={13} />
    </Button>
  )
}
