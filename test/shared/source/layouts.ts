import type { Layout } from '@shared/source/types'

export const FIXED: Layout = { form: 'fixed', lineLength: 72 }
export const FREE: Layout = { form: 'free', lineLength: 132 }

export const laidOut = (layout: Layout, lines: readonly string[]) => lines.map((text) => ({ text, layout }))
