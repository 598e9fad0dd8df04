import type { Diagnostic, Note, Via } from '@shared/diagnostics/types'
import { Lightbulb, X } from 'lucide-react'
import type { ReactElement } from 'react'
import { fixProblem } from '../../actions/fixes'
import { Button } from '../../ui/button'
import { IconButton } from '../../ui/icon-button'
import { PlaceLink } from '../../ui/place-link'
import { SeverityIcon } from '../../ui/severity-icon'
import styles from './problem-card.module.css'

/** A message, the way its text got here, and its notes. */
export function ProblemCard({ problem, onClose }: { problem: Diagnostic; onClose?: () => void }): ReactElement {
  const { severity, message, code, exact, via, notes = [], explainedBy, fix } = problem
  const trail: Note[] = [...via.map(describeStep), ...notes, ...(explainedBy ? [explainedBy] : [])]
  return (
    <section className={styles.card} data-severity={severity} data-exact={exact} aria-label="Problem here">
      <SeverityIcon severity={severity} />
      <div className={styles.body}>
        <p className={styles.message}>
          {message} {code && <span className={styles.aside}>{code}</span>}
        </p>
        {!exact && <p className={styles.aside}>This position is a guess; the mistake may be nearby.</p>}
        {trail.length > 0 && (
          <ol className={styles.trail}>
            {trail.map(({ message, file, ...spot }, index) => (
              <li key={index}>
                {message} {file !== undefined && <PlaceLink file={file} {...spot} />}
              </li>
            ))}
          </ol>
        )}
        {fix && (
          <Button className={styles.fix} icon={Lightbulb} onClick={() => fixProblem(problem)}>
            {fix.title}
          </Button>
        )}
      </div>
      {onClose && <IconButton icon={X} label="Close (Escape)" onClick={onClose} />}
    </section>
  )
}

function describeStep({ kind, name, file, line }: Via): Note {
  const isPlaced = file !== undefined
  const message = {
    macro: `from the macro ${name}, ${isPlaced ? 'defined at' : 'which the compiler or the settings define'}`,
    include: 'included from',
    generated: 'generated as',
    frame: `called from ${name ?? 'a routine'}${isPlaced ? ' at' : ', which has no source here'}`,
  }[kind]
  return { message, file, line }
}
