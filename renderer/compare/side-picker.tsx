import type { ReactElement } from 'react'
import { useWorkspace } from '../state/workspace'
import { Select } from '../ui/select'
import styles from './compare.module.css'
import type { Side } from './sides'

export function SidePicker({
  name,
  side,
  onChange,
}: {
  name: string
  side: Side
  onChange(side: Side): void
}): ReactElement {
  const profiles = useWorkspace(({ workspace }) => workspace?.profiles) ?? []
  const targets = useWorkspace(({ index }) => index?.targets) ?? []
  return (
    <div className={styles.side}>
      <Select
        label={`${name} profile`}
        value={side.profile}
        options={profiles.map((profile) => ({ value: profile.name, label: profile.title }))}
        onChange={(profile) => onChange({ ...side, profile })}
      />
      <Select
        label={`${name} target`}
        value={side.target ?? ''}
        options={[
          { value: '', label: 'Any target' },
          ...targets.map((target) => ({ value: target.name, label: target.name })),
        ]}
        onChange={(target) => onChange({ ...side, target: target || undefined })}
      />
    </div>
  )
}
