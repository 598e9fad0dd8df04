import type { ConditionExplanation } from '@shared/preprocess/types'
import { Check, X } from 'lucide-react'
import type { ReactElement } from 'react'
import { MacroOrigin } from '../macros/macro-origin'
import { setWhatIf } from '../state/workspace'
import { PlaceLink } from '../ui/place-link'
import { Steps } from './steps'
import styles from './why.module.css'

/** How one condition came to its verdict. */
export function Condition({ condition }: { condition: ConditionExplanation }): ReactElement {
  const { file, line, directive, steps, tested, zeroNames, value } = condition
  const testedOnce = [...new Map(tested.map((test) => [test.name, test])).values()]
  const Icon = value ? Check : X
  return (
    <section className={styles.condition} aria-label={`Condition on line ${line}`}>
      <h3>
        <code>{directive.trim()}</code>
        <PlaceLink file={file} line={line}>
          line {line}
        </PlaceLink>
      </h3>
      {steps.length > 0 && <Steps steps={steps} />}
      <ul className={styles.facts}>
        {testedOnce.map(({ name, macro }) => (
          <li key={`defined ${name}`}>
            <code>{name}</code> is {macro ? <MacroOrigin origin={macro.origin} /> : 'not defined'}.{' '}
            {macro?.origin.kind !== 'file' && <TryWhatIf name={name} value={macro ? null : '1'} />}
          </li>
        ))}
        {[...new Set(zeroNames)].map((name) => (
          <li key={name}>
            <code>{name}</code> is not a macro here, so it counts as 0. <TryWhatIf name={name} value="1" />
          </li>
        ))}
      </ul>
      <p className={styles.verdict} data-value={value}>
        <Icon size={13} /> {String(value)}
      </p>
    </section>
  )
}

function TryWhatIf({ name, value }: { name: string; value: string | null }): ReactElement {
  return (
    <button
      type="button"
      className={styles.whatIf}
      title="Nothing is saved; the Macros pane resets it"
      onClick={() => setWhatIf(name, value)}
    >
      {value === null ? 'What if it were not?' : `What if it were ${value}?`}
    </button>
  )
}
