import type { ExportProgress } from '@shared/api/export'
import { type ReactElement, useEffect, useState } from 'react'
import { onEvent } from '../service'
import { Meter } from '../ui/meter'
import styles from './export.module.css'

const PHASES: Record<ExportProgress['phase'], string> = {
  planning: 'Reading the sources',
  building: 'Building',
  writing: 'Writing',
}

export function ProgressLine(): ReactElement {
  const [{ phase, done, total }, setProgress] = useState<ExportProgress>({ phase: 'planning', done: 0, total: 0 })
  useEffect(() => onEvent('export.progress', setProgress), [])
  return (
    <div className={styles.progress}>
      <Meter label={PHASES[phase]} done={done} total={total} />
      {PHASES[phase]}
      {total > 0 ? `: ${done} of ${total}` : '…'}
    </div>
  )
}
