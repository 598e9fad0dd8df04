import type { ReactElement, ReactNode } from 'react'
import styles from './pane.module.css'

/** The children are controls, at the right. */
export function PaneHeader({ title, children }: { title: ReactNode; children?: ReactNode }): ReactElement {
  return (
    <div className={styles.header}>
      <h2>{title}</h2>
      {children}
    </div>
  )
}
