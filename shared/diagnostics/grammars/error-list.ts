import type { LogReader } from '../log/reader'
import { readVerdict, severityOf } from '../log/severity'
import { microsoftLinkProblem } from './microsoft-linker'

const PATH = /^(?:[A-Za-z]:)?[^:]*\.\w+\)?$/

/** A row copied from Visual Studio's Error List. Which columns it has depends on the version and the user. */
export function readErrorList(log: LogReader): boolean {
  const [word = '', ...cells] = log
    .peek()
    .split('\t')
    .map((cell) => cell.trim())
    .filter(Boolean)
  const severity = cells.length > 1 && severityOf(word)
  const description = cells.find((cell) => cell.includes(' '))
  if (!severity || !description) return false

  const after = cells.slice(cells.indexOf(description) + 1)
  const path = after.findLast((cell) => PATH.test(cell))
  const [line, column] = after.filter((cell) => /^\d+$/.test(cell))
  const verdict = readVerdict(description) ?? { severity, text: description }
  const code = verdict.code ?? /\b(?:LNK|C)\d{4}\b/.exec(log.peek())?.[0]
  const text = verdict.text.replace(/ {2,}\[/, ' [').replace(/^(?:fatal )?error LNK\d+: /, '')

  const link = microsoftLinkProblem(log, code, text, path)
  const place = path && !code?.startsWith('LNK') ? log.mention({ path, line, column }) : undefined
  log.skip()
  const summary = code === 'LNK1120' || text.startsWith('Compilation Aborted')
  log.add({ severity: verdict.severity, text, code, place, link, summary })
  return true
}
