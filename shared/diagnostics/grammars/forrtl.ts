import type { LogReader } from '../log/reader'
import { severityOf } from '../log/severity'
import type { Frame } from '../log/types'
import { attachFrames } from './run-time'

const HEADLINE = /forrtl: (?<word>\w+)(?: \((?<code>\d+)\))?: (?:fort: \(\d+\): )?(?<text>.+)$/
/** `pump.exe   00007FF6A1B21178  VALVE   27  flow.for` */
const ROW = /^\S.{0,80}? +[\dA-F]{8,16} +(?<name>\S+) +(?<at>(?<line>\d+|Unknown) +(?<path>\S.*))$/

/** Intel's run-time library. */
export function readForrtl(log: LogReader): boolean {
  const { word = '', code, text } = log.take(HEADLINE) ?? {}
  if (text) {
    log.add({ severity: severityOf(word) ?? 'error', text, code, frames: [] })
    return true
  }
  const frames: Frame[] = []
  for (let row = log.match(ROW); row; row = log.match(ROW)) {
    const place = row.path === 'Unknown' ? undefined : { ...log.mention(row), baseNameOnly: true }
    frames.push({ name: row.name === 'Unknown' ? undefined : row.name, place })
    log.skip()
  }
  if (frames.length === 0) return false
  // Unlike gfortran's, its warnings have tracebacks too.
  if (log.last?.frames?.length === 0) log.last.frames = frames
  else attachFrames(log, frames)
  return true
}
