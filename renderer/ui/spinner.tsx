import { LoaderCircle } from 'lucide-react'
import type { ReactElement } from 'react'
import styles from './pane.module.css'

export function Spinner(): ReactElement {
  return <LoaderCircle className={styles.spinner} size={13} role="img" aria-label="working" />
}
