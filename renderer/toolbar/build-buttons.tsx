import { ChevronDown, Hammer, Play, Square } from 'lucide-react'
import type { ReactElement } from 'react'
import { useBuildActive } from '../actions/build'
import { withKeys } from '../commands/keys'
import { runCommand } from '../commands/registry'
import { Button } from '../ui/button'
import { IconButton } from '../ui/icon-button'
import { CommandItem, Menu } from '../ui/menu'
import styles from './toolbar.module.css'

export function BuildButtons(): ReactElement {
  const active = useBuildActive()
  return (
    <div className={styles.build}>
      <Button
        variant="primary"
        icon={Hammer}
        disabled={active}
        title={withKeys('Compile what has changed', 'build.start')}
        onClick={() => runCommand('build.start')}
      >
        Build
      </Button>
      <Button
        icon={Play}
        disabled={active}
        title={withKeys('Build, then run', 'build.run')}
        onClick={() => runCommand('build.run')}
      >
        Run
      </Button>
      <Button
        icon={Square}
        disabled={!active}
        title={withKeys('Stop', 'build.stop')}
        onClick={() => runCommand('build.stop')}
      >
        Stop
      </Button>
      <Menu trigger={<IconButton icon={ChevronDown} label="More ways to build and run" />}>
        <CommandItem id="build.runWithArguments" />
        <CommandItem id="build.rebuild" />
        <CommandItem id="build.showCommands" />
      </Menu>
    </div>
  )
}
