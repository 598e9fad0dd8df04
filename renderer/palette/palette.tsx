import { Command } from 'cmdk'
import fuzzysort from 'fuzzysort'
import type { ReactElement, ReactNode } from 'react'
import { Modal } from '../ui/dialog'
import rows from '../ui/rows.module.css'
import styles from './palette.module.css'

/** Typing narrows a list faster than scrolling does. */
const MOST_SHOWN = 100

export interface Choice {
  /** Unique; this is what the query is matched against. */
  text: string
  /** `text` by default. */
  label?: ReactNode
  detail?: string
  choose(): void
}

interface PaletteProps {
  label: string
  placeholder: string
  query: string
  /** The part of the query that choices are matched against, if not all of it. */
  search?: string
  choices: readonly Choice[]
  /** Shown when nothing matches. */
  empty: ReactNode
  onQuery(query: string): void
  onClose(): void
}

function bestOf(choices: readonly Choice[], search: string): { shown: readonly Choice[]; total: number } {
  if (search === '') return { shown: choices.slice(0, MOST_SHOWN), total: choices.length }
  const results = fuzzysort.go(search, choices, { key: 'text', limit: MOST_SHOWN, threshold: 0 })
  return { shown: results.map(({ obj }) => obj), total: results.total }
}

export function Palette(props: PaletteProps): ReactElement {
  const { label, placeholder, query, search = query, choices, empty, onQuery, onClose } = props
  const { shown, total } = bestOf(choices, search.trim())

  function pick(choice: Choice): void {
    onClose()
    choice.choose()
  }

  return (
    <Modal className={styles.palette} label={label} light onClose={onClose}>
      <Command label={label} shouldFilter={false} vimBindings={false} loop>
        <Command.Input data-autofocus placeholder={placeholder} value={query} onValueChange={onQuery} />
        <Command.List label="Matches" hidden={total === 0}>
          {shown.map((choice) => (
            <Command.Item key={choice.text} value={choice.text} onSelect={() => pick(choice)}>
              <span className={rows.fill}>{choice.label ?? choice.text}</span>
              <span className={rows.keys}>{choice.detail}</span>
            </Command.Item>
          ))}
        </Command.List>
      </Command>
      {total === 0 && empty}
      {total > shown.length && <p className={rows.summary}>{total - shown.length} more: type to narrow the list.</p>}
    </Modal>
  )
}
