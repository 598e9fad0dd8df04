import { ChevronDown } from 'lucide-react'
import type { ReactNode } from 'react'
import { openFolder } from '../actions/folders'
import { request } from '../service'
import { useApp } from '../state/app'
import { reportFailure } from '../state/notices'
import { useWorkspace } from '../state/workspace'
import { Button } from '../ui/button'
import { CommandItem, Menu, MenuItem, MenuSeparator, Submenu } from '../ui/menu'
import { PathLabel } from '../ui/path-label'
import styles from './toolbar.module.css'

export function ProjectMenu(): ReactNode {
  const workspace = useWorkspace((state) => state.workspace)
  const recent = useApp(({ app }) => app?.recentFolders)?.filter((folder) => folder !== workspace?.root) ?? []
  if (!workspace) return null
  const trigger = (
    <Button variant="quiet" title={workspace.root}>
      <h1 className={styles.name}>{workspace.name}</h1>
      <ChevronDown size={13} />
    </Button>
  )

  return (
    <Menu trigger={trigger}>
      <CommandItem id="project.settings" />
      <CommandItem id="project.import" />
      <CommandItem id="log.open" />
      <MenuItem onSelect={() => request('app.reveal', { path: workspace.root }).catch(reportFailure)}>
        Show in File Manager
      </MenuItem>
      {workspace.trusted && (
        <MenuItem onSelect={() => request('workspace.trust', { trusted: false }).catch(reportFailure)}>
          Stop Trusting This Folder
        </MenuItem>
      )}
      <MenuSeparator />
      <CommandItem id="folder.open" />
      {recent.length > 0 && (
        <Submenu label="Open Recent">
          {recent.map((folder) => (
            <MenuItem key={folder} onSelect={() => openFolder(folder)}>
              <PathLabel path={folder} />
            </MenuItem>
          ))}
        </Submenu>
      )}
      <CommandItem id="folder.close" />
    </Menu>
  )
}
