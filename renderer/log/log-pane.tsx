import type { LogLink } from '@shared/diagnostics/types'
import { type ReactElement, useMemo } from 'react'
import stripAnsi from 'strip-ansi'
import { followLink } from '../actions/problems'
import { useLog } from '../state/log'
import { VirtualList } from '../ui/virtual-list'
import styles from './log-pane.module.css'

interface LogLine {
  number: number
  text: string
  link?: LogLink
}

/** A log from elsewhere as it was written; each line that names a place leads there. */
export function LogPane(): ReactElement {
  const { log, links } = useLog()
  const lines = useMemo(() => {
    const firstLinks = new Map(links.toReversed().map((link) => [link.lineIndex, link]))
    return stripAnsi(log?.text ?? '')
      .split(/\r*\n|\r/)
      .map((text, index): LogLine => ({ number: index + 1, text, link: firstLinks.get(index) }))
  }, [log, links])

  return (
    <VirtualList
      label="Log"
      items={lines}
      rowHeight={19}
      itemKey={({ number }) => String(number)}
      onActivate={({ link }) => link && followLink(link)}
      renderItem={(line) => <Line {...line} />}
    />
  )
}

function Line({ number, text, link }: LogLine): ReactElement {
  return (
    <>
      <code className={styles.number}>{number}</code>
      <code className={styles.text} title={text}>
        {text.slice(0, link?.from)}
        {link && <span className={styles.link}>{text.slice(link.from, link.to)}</span>}
        {link && text.slice(link.to)}
      </code>
    </>
  )
}
