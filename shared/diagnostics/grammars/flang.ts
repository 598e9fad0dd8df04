import type { LogReader } from '../log/reader'
import { readVerdict } from '../log/severity'
import { LOCATED, takePlace } from './gcc'

const ORIGIN = /^(?:\w+: )?(?:(?<included>included here)|in a macro defined here|in the context: .*)$/
const FORTRAN_NAME = /\.(?:f\w*|inc|h|mod)$/i

/** flang's messages have GCC's shape, but what it attaches to them has no severity, or the message's own. */
export function readFlangAttachment(log: LogReader): boolean {
  if (log.peek() === 'that expanded to:') {
    log.skip(3)
    return true
  }
  const { rest, column, path = '' } = log.match(LOCATED) ?? {}
  if (!rest || !column) return false
  const origin = ORIGIN.exec(rest)
  if (!origin && (readVerdict(rest) || /^(?:recursively )?required /.test(rest))) return false
  if (!log.last && !origin && !FORTRAN_NAME.test(path)) return false

  const place = takePlace(log)
  const text = rest.replace(/^because: /, '')
  const message = log.last
  if (!message) log.add({ severity: 'note', text, place })
  else if (!origin) message.notes.push({ text, place })
  else if (origin.groups?.included && message.notes.length === 0) message.includedFrom.push(place)
  else message.asides.push(place)
  return true
}
