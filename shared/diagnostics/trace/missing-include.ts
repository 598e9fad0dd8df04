import type { Mention, Message } from '../log/types'
import type { Tracer } from './tracer'

const NOT_FOUND = /^(.+): No such file or directory$/

/** gfortran blames a missing `#include` on whichever line it read last. Our preprocessor knows the right one. */
export function findMissingInclude(message: Message, { scope, paths }: Tracer): Mention | undefined {
  const name = NOT_FOUND.exec(message.text)?.[1]
  if (name === undefined || (message.place && message.counting !== 'gfortran')) return undefined
  const reported = message.place && paths.find(message.place, message).files[0]
  const compiled = paths.find({ path: '' }, message).files[0]
  const sources = [compiled, reported, ...(reported === undefined ? [] : scope.includers(reported).slice(0, 1))]
  for (const source of sources) {
    const complaints = source === undefined ? [] : (scope.reading(source)?.result.diagnostics ?? [])
    const { file, line } = complaints.find((complaint) => complaint.message.includes(name)) ?? {}
    if (file !== undefined) return { path: file, line, literal: true, spans: message.place?.spans ?? [] }
  }
  return undefined
}
