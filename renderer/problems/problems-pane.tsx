import type { Diagnostic } from '@shared/diagnostics/types'
import { CircleCheck, Lightbulb } from 'lucide-react'
import { type ReactElement, useMemo } from 'react'
import { visitProblem } from '../actions/problems'
import { runCommand } from '../commands/registry'
import { useToggled } from '../hooks/use-toggled'
import { problemKey } from '../state/merge-problems'
import { firstToMend, setCurrentProblem, useProblems } from '../state/problems'
import { Button } from '../ui/button'
import { classes } from '../ui/classes'
import { EmptyState } from '../ui/empty-state'
import { groupByFile } from '../ui/file-groups'
import { FileHeading } from '../ui/file-heading'
import rowStyles from '../ui/rows.module.css'
import { SeverityIcon } from '../ui/severity-icon'
import { TreeList } from '../ui/tree-list'
import { ProblemDetails } from './problem-details'
import styles from './problems.module.css'

export function ProblemsPane(): ReactElement {
  const problems = useProblems((state) => state.problems)
  const current = useProblems((state) => state.current)
  const [closed, toggle] = useToggled()
  const rows = useMemo(() => groupByFile(problems, problemKey, closed), [problems, closed])
  // One is explained unasked, so that its fix is in sight as soon as a build has failed.
  const explained = current ?? firstToMend(problems)

  if (!explained) {
    const action = <Button onClick={() => runCommand('log.open')}>Open or paste a log…</Button>
    return (
      <EmptyState icon={CircleCheck} title="No problems so far" actions={action}>
        Build to hear from the compiler, or bring a log from another machine.
      </EmptyState>
    )
  }
  return (
    <div className={styles.pane}>
      <TreeList
        label="Problems"
        rows={rows}
        selectedKey={current && problemKey(current)}
        onToggle={toggle}
        onSelect={({ item }) => item && setCurrentProblem(item)}
        onActivate={({ item }) => item && visitProblem(item)}
        renderRow={(row) => (row.item ? <ProblemRow {...row.item} /> : <FileHeading file={row.file} size={row.size} />)}
      />
      <ProblemDetails problem={explained} />
    </div>
  )
}

function ProblemRow({ severity, message, line, exact, via, fix, ambiguity }: Diagnostic): ReactElement {
  const macro = via.findLast(({ kind }) => kind === 'macro')?.name
  return (
    <>
      <SeverityIcon severity={severity} />
      <span className={rowStyles.fill} title={message}>
        {message} {macro && <span className={rowStyles.detail}>in macro {macro}</span>}
      </span>
      {fix && <Lightbulb size={14} color="var(--warning)" role="img" aria-label="a fix is offered" />}
      {ambiguity && <span className={rowStyles.count}>which file?</span>}
      {line !== undefined && (
        <span className={classes(rowStyles.detail, !exact && styles.guessed)}>
          {exact ? 'line' : 'near line'} {line}
        </span>
      )}
    </>
  )
}
