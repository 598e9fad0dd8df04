import type { LucideIcon } from 'lucide-react'
import type { ComponentProps, ReactElement } from 'react'
import { classes } from './classes'
import styles from './controls.module.css'

interface IconButtonProps extends ComponentProps<'button'> {
  icon: LucideIcon
  /** Read aloud, and shown as the tooltip. */
  label: string
  /** Makes it a toggle. */
  pressed?: boolean
}

export function IconButton({ icon: Icon, label, pressed, className, ...rest }: IconButtonProps): ReactElement {
  return (
    <button
      type="button"
      className={classes(styles.iconButton, className)}
      aria-label={label}
      aria-pressed={pressed}
      title={label}
      {...rest}
    >
      <Icon size={15} />
    </button>
  )
}
