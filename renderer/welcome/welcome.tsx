import type { AppState } from '@shared/api/app'
import { FolderOpen, X } from 'lucide-react'
import type { ReactElement } from 'react'
import { forgetRecentFolder, openExample, openFolder } from '../actions/folders'
import { keysOf } from '../commands/keys'
import { runCommand } from '../commands/registry'
import { Button } from '../ui/button'
import { IconButton } from '../ui/icon-button'
import { PathLabel } from '../ui/path-label'
import styles from './welcome.module.css'

export function Welcome({ app }: { app: AppState }): ReactElement {
  return (
    <main className={styles.welcome}>
      <div className={styles.page}>
        <div className={styles.start}>
          <h1>Fortlens</h1>
          <p className={styles.lead}>
            See what the compiler really sees in old Fortran, build it, and land on the line an error came from.
          </p>
          <Button variant="primary" icon={FolderOpen} className={styles.open} onClick={() => runCommand('folder.open')}>
            Open Folder…
          </Button>
          <p className={styles.note}>
            {app.host === 'desktop' && 'Or drop a folder on this window. '}No project file or compiler is needed, and
            your files change only when you save.
          </p>
          {app.recentFolders.length > 0 && <RecentFolders folders={app.recentFolders} />}
        </div>
        <section className={styles.examples}>
          <h2>Try an example</h2>
          {app.examples.map(({ id, title, description }) => (
            <button key={id} type="button" onClick={() => openExample(id)}>
              <strong>{title}</strong> <span className={styles.note}>{description}</span>
            </button>
          ))}
        </section>
        <div className={styles.foot}>
          <Button variant="quiet" onClick={() => runCommand('executable.open')}>
            Open an executable
          </Button>
          <Button variant="quiet" onClick={() => runCommand('app.preferences')}>
            Preferences
          </Button>
          <Button variant="quiet" onClick={() => runCommand('help.shortcuts')}>
            Keyboard shortcuts
          </Button>
          <span>
            {keysOf('palette.open')} lists every command · Version {app.version}
          </span>
        </div>
      </div>
    </main>
  )
}

function RecentFolders({ folders }: { folders: string[] }): ReactElement {
  return (
    <section className={styles.recent}>
      <h2>Recent</h2>
      <ul>
        {folders.map((folder) => (
          <li key={folder}>
            <Button variant="quiet" className={styles.folder} onClick={() => openFolder(folder)}>
              <PathLabel path={folder} />
            </Button>
            <IconButton icon={X} label={`Remove ${folder} from this list`} onClick={() => forgetRecentFolder(folder)} />
          </li>
        ))}
      </ul>
    </section>
  )
}
