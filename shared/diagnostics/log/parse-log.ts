import { readBuildTool } from '../grammars/build-tools'
import { readDriver } from '../grammars/driver'
import { readErrorList } from '../grammars/error-list'
import { readFlangAttachment } from '../grammars/flang'
import { readForrtl } from '../grammars/forrtl'
import { readFypp } from '../grammars/fypp'
import { readGcc } from '../grammars/gcc'
import { readGfortran } from '../grammars/gfortran'
import { readGnuLinker } from '../grammars/gnu-linker'
import { readIntel } from '../grammars/intel'
import { readMicrosoftLinker } from '../grammars/microsoft-linker'
import { readMsvc } from '../grammars/msvc'
import { readRunTime } from '../grammars/run-time'
import { splitStreams } from './lines'
import { type Grammar, LogReader } from './reader'
import type { LogLine, Message } from './types'

/** The first that understands a line takes it, so the narrow come before the broad. */
const GRAMMARS: Grammar[] = [
  readErrorList,
  readRunTime,
  readForrtl,
  readGnuLinker,
  readMicrosoftLinker,
  readBuildTool,
  readFypp,
  readIntel,
  readMsvc,
  readGfortran,
  readFlangAttachment,
  readGcc,
  readDriver,
]

/** The mistakes that a log of any tools, or a fragment of one, tells of. */
export function parseLog(text: string): Message[] {
  const messages = splitStreams(text)
    .flatMap(readStream)
    .sort((a, b) => a.lineIndex - b.lineIndex)
  return withoutIdleSummaries(joinLinkProblems(messages))
}

function readStream(lines: LogLine[]): Message[] {
  const log = new LogReader(lines)
  while (!log.done) {
    if (log.peek() === '' || !GRAMMARS.some((grammar) => grammar(log))) log.skip()
  }
  return log.messages
}

/** A linker repeats itself for each caller of a missing routine. */
function joinLinkProblems(messages: Message[]): Message[] {
  const firsts = new Map<string, Message>()
  return messages.filter((message) => {
    if (!message.link) return true
    const key = `${message.link.kind} ${message.link.symbol}`
    const first = firsts.get(key)
    if (first) first.link?.sites.push(...message.link.sites)
    else firsts.set(key, message)
    return !first
  })
}

/** "The step failed" is kept, once, only when nothing says why. */
function withoutIdleSummaries(messages: Message[]): Message[] {
  const explained = messages.some(({ severity, summary }) => severity === 'error' && !summary)
  const kept = explained ? undefined : messages.find(({ summary }) => summary)
  return messages.filter((message) => !message.summary || message === kept)
}
