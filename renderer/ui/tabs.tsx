import type { KeyboardEvent, ReactElement, ReactNode } from 'react'
import styles from './tabs.module.css'

interface TabsProps<Id extends string> {
  label: string
  tabs: readonly { id: Id; content: ReactNode; title?: string }[]
  selected: Id
  onSelect(id: Id): void
}

/** One stop for the Tab key; the arrows move between tabs. */
export function Tabs<Id extends string>({ label, tabs, selected, onSelect }: TabsProps<Id>): ReactElement {
  function handleKey(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key]
    if (step === undefined) return
    const position = (tabs.findIndex(({ id }) => id === selected) + step + tabs.length) % tabs.length
    event.currentTarget.querySelectorAll('button')[position]?.focus()
    onSelect(tabs[position]?.id ?? selected)
  }

  return (
    <div className={styles.tabs} role="tablist" aria-label={label} onKeyDown={handleKey}>
      {tabs.map(({ id, content, title }) => (
        <button
          key={id}
          type="button"
          role="tab"
          title={title}
          aria-selected={id === selected}
          tabIndex={id === selected ? 0 : -1}
          onClick={() => onSelect(id)}
        >
          {content}
        </button>
      ))}
    </div>
  )
}
