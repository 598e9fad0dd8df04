import { entryOf } from '@shared/memo'
import type { ProjectConfig } from '@shared/project/schema'
import type { ReactElement } from 'react'
import { useRequest } from '../hooks/use-request'
import { type Scope, set } from '../settings/scope'
import { Field } from '../ui/form'
import styles from './checks.module.css'

export function CheckSwitches({ project }: { project: Scope<ProjectConfig> }): ReactElement {
  const checks = useRequest('checks.list', {}).value ?? []
  return (
    <Field label="Checks" help="For one line, put a comment before it that says: fortlens: ignore">
      {checks.map(({ code, summary }) => (
        <label key={code} className={styles.switch}>
          <input
            type="checkbox"
            checked={entryOf(project.values.checks, code) !== false}
            onChange={({ target }) => set(project, ['checks', code], target.checked ? undefined : false)}
          />
          <span>
            {summary} <code className={styles.muted}>{code}</code>
          </span>
        </label>
      ))}
    </Field>
  )
}
