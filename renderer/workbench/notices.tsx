import { X } from 'lucide-react'
import type { ReactElement } from 'react'
import { dismiss, type ShownNotice, useNotices } from '../state/notices'
import { Button } from '../ui/button'
import { IconButton } from '../ui/icon-button'
import { Message } from '../ui/message'
import styles from './workbench.module.css'

export function Notices(): ReactElement {
  const notices = useNotices((state) => state.notices)
  return (
    <section className={styles.notices} aria-label="Notices" data-region="notices">
      {notices.map((notice) => (
        <Notice key={notice.message} notice={notice} />
      ))}
    </section>
  )
}

function Notice({ notice }: { notice: ShownNotice }): ReactElement {
  const { action, ...content } = notice
  function act(): void {
    dismiss(notice)
    action?.run()
  }
  return (
    <Message {...content}>
      {action && <Button onClick={act}>{action.title}</Button>}
      <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
    </Message>
  )
}
