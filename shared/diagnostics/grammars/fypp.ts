import type { LogReader } from '../log/reader'
import type { Remark } from '../log/types'

const STEP = /^(?:(?<at>(?<path>.+?):(?<line>\d+)(?:-\d+)?): )?error: (?<text>.*) \[Fypp\w+\]$/
const CAUSE = /^error: (?<text>.*) \[\w+\]$/

/** fypp tells one failure from the outermost call inwards, and ends with Python's reason. */
export function readFypp(log: LogReader): boolean {
  const steps: Remark[] = []
  for (let step = log.match(STEP); step; step = log.match(STEP)) {
    steps.push({ text: step.text ?? '', place: step.path ? { ...log.mention(step), literal: true } : undefined })
    log.skip()
  }
  const innermost = steps.pop()
  if (!innermost) return false
  const cause = log.take(CAUSE)?.text
  const text = cause ? `${innermost.text}: ${cause}` : innermost.text
  log.add({ severity: 'error', text, place: innermost.place, notes: steps.reverse() })
  return true
}
