import type { Directive } from '../../preprocess/types'
import type { FileFindings, Tally } from './findings'
import { UNKNOWN } from './knowledge'
import { type LineEdits, removeLines } from './line-edits'

export interface Decisions {
  edits: LineEdits
  /** The conditions that stay, include guards aside. */
  undecided: { directive: Directive; reason: 'kept' | 'differs' }[]
}

const ELSE_IF = /el(?:se\s*)?(?=if)/i
const ELSE_IF_AND_CONDITION = /el(?:se\s*)?if.*/is

/** Takes out each branch that no reading takes, and each directive that then has nothing to choose. */
export function decide({ tallies, readAsWritten }: FileFindings): Decisions {
  const decisions: Decisions = { edits: new Map(), undecided: [] }
  // Inner ones first, so that the removal of an outer branch has the last word.
  for (const [, tally] of [...tallies].sort(([a], [b]) => b - a)) {
    const isObeyed = !readAsWritten || tally.directives[0]?.vendor
    if (isObeyed && !tally.isGuard) decideOne(tally, decisions)
  }
  decisions.undecided.sort((a, b) => a.directive.line - b.directive.line)
  return decisions
}

function decideOne({ directives, verdicts }: Tally, { edits, undecided }: Decisions): void {
  let staysOpen = false
  directives.forEach((directive, index) => {
    const { line, lastLine, name } = directive
    const seen = verdicts[index]
    if (!seen) {
      if (!staysOpen) removeLines(edits, line, lastLine)
    } else if (!seen.has(true) && !seen.has(UNKNOWN)) removeLines(edits, line, (directives[index + 1]?.line ?? 0) - 1)
    else if (seen.size > 1 || seen.has(UNKNOWN)) {
      if (!staysOpen && index > 0) edits.set(line, { kind: 'respell', pattern: ELSE_IF, replacement: '' })
      undecided.push({ directive, reason: seen.has(UNKNOWN) ? 'kept' : 'differs' })
      staysOpen = true
    } else if (!staysOpen) removeLines(edits, line, lastLine)
    else if (name !== 'else') {
      removeLines(edits, line, lastLine)
      edits.set(line, {
        kind: 'respell',
        pattern: ELSE_IF_AND_CONDITION,
        replacement: directive.vendor ? 'ELSE' : 'else',
      })
    }
  })
}
