import type { LogReader } from '../log/reader'
import type { SymbolSite } from '../log/types'

const LINKER = /^(?:.*?[\\/])?(?:[\w-]+-)?ld(?:\.\w+)*: /
const IN_FUNCTION = /^(?<object>.+): [Ii]n function [`'‘](?<routine>.+)['’]:$/
const PROBLEM =
  /^(?<where>.*?): (?:error: |more )?(?<what>undefined references? to|multiple definition of) [`'‘](?<symbol>.+?)['’](?: follow)?(?:; (?<first>.+): first defined here)?$/
const OUT_OF_REACH = /^(?<where>.*?): (?<text>relocation truncated to fit: (?:.*? against .*?`(?<symbol>[^']+)')?.*)$/
const FIRST_DEFINED = /^(?<where>.+): first defined here$/
/** Any of `a.o:`, `a.f`, `:12` and `:(.text+0x1f)`, in that order. */
const WHERE =
  /^(?:(?<object>.+?\.(?:o|obj)\)?)(?::|$))?(?<at>(?<path>.*?)(?::(?<line>\d+))?)(?::?\([.\w][^()]*\+0x\w+\))?(?::function \S+)?$/
const LLD_PROBLEM = /^error: (?<what>undefined|duplicate) symbol: (?<symbol>.+)$/
const LLD_SITE = /^>>> (?:referenced by|defined at) (?<where>.+?)(?: \((?<full>.+)\))?$/
const APPLE_SYMBOL = /^ {2}"(?<symbol>.+)", referenced from:$/
const APPLE_SITE = /^ {4,}(?<routine>\S.*) in (?<object>.+)$/

type Owner = Pick<SymbolSite, 'object' | 'routine'>

/** GNU ld, and the linkers that stand in for it: gold, lld and Apple's. */
export function readGnuLinker(log: LogReader): boolean {
  if (readApple(log) || readLld(log)) return true
  const header = IN_FUNCTION.exec(said(log))?.groups
  const owner = header && /\.(?:o|obj)\)?$/.test(header.object ?? '') ? header : undefined
  if (owner) log.skip()
  let found = owner !== undefined
  while (readProblem(log, owner ?? {}) || readOutOfReach(log, owner ?? {})) found = true
  return found
}

function said(log: LogReader): string {
  const line = log.peek()
  return /ld[.:]/.test(line) ? line.replace(LINKER, '') : line
}

function readProblem(log: LogReader, owner: Owner): boolean {
  const { where = '', what = '', symbol, first } = PROBLEM.exec(said(log))?.groups ?? {}
  if (!symbol) return false
  const own = siteAt(log, where, owner)
  const sites = [{ ...own, spans: [...own.spans, ...log.spans(`${symbol}'`)] }]
  if (first) sites.push(siteAt(log, first, {}))
  log.skip()
  const earlier = FIRST_DEFINED.exec(said(log))?.groups?.where
  if (earlier && !PROBLEM.test(said(log))) {
    sites.push(siteAt(log, earlier, {}))
    log.skip()
  }
  report(log, what.startsWith('undefined'), symbol, sites)
  return true
}

/** What arrays or COMMON blocks beyond 2 GB lead to. */
function readOutOfReach(log: LogReader, owner: Owner): boolean {
  const { where = '', text, symbol = '' } = OUT_OF_REACH.exec(said(log))?.groups ?? {}
  if (!text) return false
  const site = siteAt(log, where, owner)
  log.skip()
  log.add({ severity: 'error', text, link: { kind: 'undefined', symbol, sites: [site] } })
  return true
}

function siteAt(log: LogReader, where: string, owner: Owner): SymbolSite {
  const groups = WHERE.exec(where)?.groups ?? {}
  // Without debug lines, an object knows only the base name of its source.
  const place = groups.path?.includes('.') ? { ...log.mention(groups), baseNameOnly: !groups.line } : undefined
  return { object: groups.object ?? owner.object, routine: owner.routine, place, spans: place?.spans ?? [] }
}

function readLld(log: LogReader): boolean {
  const { what, symbol } = LLD_PROBLEM.exec(said(log))?.groups ?? {}
  if (!symbol) return false
  const sites: SymbolSite[] = []
  for (log.skip(); log.peek().startsWith('>>>'); log.skip()) {
    const { where, full } = log.match(LLD_SITE) ?? {}
    if (where) sites.push(siteAt(log, full ?? where, {}))
  }
  report(log, what === 'undefined', symbol, sites)
  return true
}

function readApple(log: LogReader): boolean {
  const symbol = log.take(APPLE_SYMBOL)?.symbol
  if (!symbol) return false
  const sites: SymbolSite[] = []
  for (let site = log.match(APPLE_SITE); site; site = log.match(APPLE_SITE)) {
    sites.push({ ...site, spans: log.spans(log.peek().trim()) })
    log.skip()
  }
  report(log, true, symbol, sites)
  return true
}

function report(log: LogReader, missing: boolean, symbol: string, sites: SymbolSite[]): void {
  const text = `${missing ? 'undefined reference to' : 'multiple definition of'} '${symbol}'`
  log.add({ severity: 'error', text, link: { kind: missing ? 'undefined' : 'duplicate', symbol, sites } })
}
