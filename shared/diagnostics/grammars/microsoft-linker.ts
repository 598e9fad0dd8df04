import type { LogReader } from '../log/reader'
import { severityOf } from '../log/severity'
import type { LinkProblem } from '../log/types'

/** `flow.obj : error LNK2019: unresolved external symbol VALVE referenced in function MAIN__` */
const LINE = /^\s*(?<object>\S.*?) ?: (?<word>[^:]{1,30}) (?<code>LNK\d+): (?<text>.*?)(?: \[[^[\]]+proj\])?$/
const ENGLISH = /^unresolved external symbol (?<symbol>"[^"]+"|\S+)(?:.* in function (?<routine>"[^"]+"|\S+))?/
/** In a translation, symbols stand out by their quotes, capitals or underscores. */
const SYMBOL = /"[^"]+"|(?<![\w@?$])(?:[A-Z][A-Z\d$]*|[\w$]*_[\w$]*)(?:@\d+)?(?![\p{Ll}\w'’])/gu
const SUMMARIES = new Set(['LNK1120', 'LNK1169'])

export function readMicrosoftLinker(log: LogReader): boolean {
  const { object, word = '', code, text = '' } = log.match(LINE) ?? {}
  if (!code) return false
  const link = microsoftLinkProblem(log, code, text, object)
  log.skip()
  const severity = severityOf(word) ?? (code.startsWith('LNK4') ? 'warning' : 'error')
  log.add({ severity, text, code, link, summary: SUMMARIES.has(code) })
  return true
}

/** What the current line says about a symbol. Its text may be translated, so the code decides. */
export function microsoftLinkProblem(
  log: LogReader,
  code: string | undefined,
  text: string,
  object: string | undefined,
): LinkProblem | undefined {
  const spans = object ? log.spans(object) : []
  if (code === 'LNK2019' || code === 'LNK2001') {
    const english = ENGLISH.exec(text)?.groups
    const [symbol, routine] = english ? [english.symbol, english.routine] : (text.match(SYMBOL) ?? [])
    if (!symbol) return undefined
    return { kind: 'undefined', symbol, sites: [{ object, routine, spans: [...spans, ...log.spans(symbol)] }] }
  }
  const symbol = code === 'LNK2005' && /^(?:"[^"]+"|\S+)/.exec(text)?.[0]
  if (!symbol) return undefined
  const first = /[^\s"]+\.obj\)?/i.exec(text)?.[0]
  const sites = [{ object, spans }, ...(first ? [{ object: first, spans: log.spans(first) }] : [])]
  return { kind: 'duplicate', symbol, sites }
}
