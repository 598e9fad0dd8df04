import { contains } from '../preprocess/pieces'
import type { ViewLink } from './types'

/** The engine gives an expansion in pieces, arguments apart from body. A link takes in those of its own call. */
export function addLink(links: ViewLink[], link: ViewLink): void {
  let whole = link
  for (let both = joined(links.at(-1), whole); both; both = joined(links.at(-1), whole)) {
    whole = both
    links.pop()
  }
  links.push(whole)
}

/** A piece of the body leads to the whole call, and an argument to its own text within the call. */
function joined(a: ViewLink | undefined, b: ViewLink): ViewLink | undefined {
  if (a?.macro === undefined || a.macro !== b.macro) return undefined
  if (a.result.line !== b.result.line || a.result.endColumn !== b.result.column) return undefined
  const call = contains(a.original, b.original) ? a : contains(b.original, a.original) ? b : undefined
  const result = { line: a.result.line, column: a.result.column, endColumn: b.result.endColumn }
  return call && { result, original: call.original, macro: call.macro }
}
