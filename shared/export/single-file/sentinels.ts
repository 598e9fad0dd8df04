import type { SourceForm } from '../../source/types'

const DIRECTIVE = String.raw`\$(?:omp|acc|par)|(?:dec|dir|gcc|ms|hpf|pgi)\$`
const SENTINEL = {
  fixed: new RegExp(String.raw`^[!*c](${DIRECTIVE}|\$(?=[ \d]{3}|[ \d]{0,2}\t))|^\s+!((?:dec|dir)\$)`, 'i'),
  free: new RegExp(String.raw`^\s*!(${DIRECTIVE}|\$(?=[ \t&]))`, 'i'),
}
const LOOKS_LIKE_ONE = new RegExp(String.raw`^(?:${DIRECTIVE}|\$(?:[\s\d&]|$))`, 'i')
const CHANGES_FORM = /^\s*(?:(?:no\s*)?free\s*form|fixed\s*form\s*line\s*size)/i

/** The sentinel of lines that are code under OpenMP alone. */
export const CONDITIONAL = '!$'

/** The sentinel that starts a line, spelled with `!`, and where it ends. */
export function sentinelOf(text: string, form: SourceForm): { sentinel: string; end: number } | undefined {
  const match = text.includes('$') ? SENTINEL[form].exec(text) : null
  if (!match) return undefined
  const end = match[0].length
  // The merged file has one form, which nothing may change.
  return CHANGES_FORM.test(text.slice(end)) ? undefined : { sentinel: `!${match[1] ?? match[2]}`, end }
}

/** Whether a comment's text would be obeyed if it came straight after a sign in column 1. */
export const looksLikeSentinel = (text: string): boolean => LOOKS_LIKE_ONE.test(text)

/** Directives of OpenMP and its kin follow the rules of statements; those of a vendor have rules of their own. */
export const isVendors = (sentinel: string): boolean => /^!\w/.test(sentinel)
