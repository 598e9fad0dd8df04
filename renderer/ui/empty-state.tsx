import type { LucideIcon } from 'lucide-react'
import type { ReactElement, ReactNode } from 'react'
import styles from './pane.module.css'

interface EmptyStateProps {
  icon?: LucideIcon
  title: string
  /** What to do next. */
  children?: ReactNode
  /** Buttons that do it. */
  actions?: ReactNode
}

export function EmptyState({ icon: Icon, title, children, actions }: EmptyStateProps): ReactElement {
  return (
    <div className={styles.empty}>
      {Icon && <Icon size={22} strokeWidth={1.5} />}
      <p className={styles.emptyTitle}>{title}</p>
      {children && <div className={styles.emptyAdvice}>{children}</div>}
      {actions && <div className={styles.emptyActions}>{actions}</div>}
    </div>
  )
}
