import type { LogReader } from '../log/reader'
import { severityOf } from '../log/severity'

/** `a.c(3,9): error C2065: text [C:\p\p.vcxproj]` */
const LOCATED =
  /^\s*(?<at>(?<path>\S.*?)\((?<line>\d+)(?:,(?<column>\d+))?(?:,\d+,\d+)?\)) ?: (?<word>[^:]{1,30}?)(?: (?<code>[A-Z]+\d+))? ?: (?<text>.*?)(?: \[[^[\]]+proj\])?$/

export function readMsvc(log: LogReader): boolean {
  const groups = log.match(LOCATED)
  const severity = groups && severityOf(groups.word ?? '')
  if (!groups || !severity) return false
  const { text = '', code } = groups
  const place = log.mention(groups)
  log.skip()
  if (severity === 'note' && log.last) log.last.notes.push({ text, place })
  else log.add({ severity, text, code, place })
  return true
}
