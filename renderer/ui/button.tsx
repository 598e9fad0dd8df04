import type { LucideIcon } from 'lucide-react'
import type { ComponentProps, ReactElement } from 'react'
import { classes } from './classes'
import styles from './controls.module.css'

interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'normal' | 'primary' | 'quiet'
  icon?: LucideIcon
}

export function Button({ variant = 'normal', icon: Icon, className, children, ...rest }: ButtonProps): ReactElement {
  return (
    <button type="button" className={classes(styles.button, styles[variant], className)} {...rest}>
      {Icon && <Icon size={14} />}
      {children}
    </button>
  )
}
