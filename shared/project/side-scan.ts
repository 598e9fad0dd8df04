import { preprocess } from '../preprocess/preprocess'
import type { PreprocessOptions } from '../preprocess/types'
import { scanFile } from '../scan/scan-file'
import type { FileFacts } from '../scan/types'
import type { SourceFile, SourceReader } from '../source/types'
import { answerOf } from '../source/watched-reader'

/** Less text than this is scanned before another thread has started. */
const LEAST_CHARACTERS_PER_THREAD = 3_000_000

export interface ScanJob {
  key: string
  file: SourceFile
  options: PreprocessOptions
  definitionsOnly?: boolean
}

/** All that another thread is given. It reads no disk. */
export interface ScanBatch {
  jobs: ScanJob[]
  includes: SourceFile[]
}

export interface ScanReport {
  key: string
  facts: FileFacts
  /** The paths that it asked for, and those that it was told no other spelling of. */
  read: string[]
  respelled: string[]
}

/** The other threads that a host can spare. */
export interface ScanThreads {
  count: number
  start(batch: ScanBatch): ScanThread
}

export interface ScanThread {
  /** The reports that have come since the last call. It never waits. */
  collect(): ScanReport[]
  stop(): void
}

/** What a thread does with one job of its batch. */
export function scanJob(job: ScanJob, includes: ReadonlyMap<string, SourceFile>): ScanReport {
  const { key, file, options, definitionsOnly } = job
  const read = new Set<string>()
  const respelled = new Set<string>()
  const reader: SourceReader = {
    read(path) {
      read.add(path)
      return path === file.path ? file : includes.get(path)
    },
    findIgnoringCase: (path) => void respelled.add(path),
  }
  const result = preprocess(file.path, options, reader, { codeOnly: true })
  return { key, facts: scanFile(result, options.language, definitionsOnly), read: [...read], respelled: [...respelled] }
}

/**
 * Has other threads scan a list from its end while this one works from its start. Nothing waits for them, and what
 * they find is believed only if the project's files are what they saw, so they can change nothing but the time.
 */
export class SideScan {
  private readonly threads: ScanThread[]
  private readonly given: ReadonlyMap<string, SourceFile>
  private readonly reports = new Map<string, ScanReport>()

  constructor(spare: ScanThreads, jobs: readonly ScanJob[], includesOf: () => SourceFile[]) {
    const shares = shareOut(jobs, spare.count)
    const includes = shares.length > 0 ? includesOf() : []
    this.given = new Map([...includes, ...shares.flat().map(({ file }) => file)].map((file) => [file.path, file]))
    this.threads = shares.map((share) => spare.start({ jobs: share, includes }))
  }

  factsOf(key: string, reader: SourceReader): FileFacts | undefined {
    if (!this.reports.has(key))
      for (const report of this.threads.flatMap((thread) => thread.collect())) this.reports.set(report.key, report)
    const report = this.reports.get(key)
    return report && this.sawTheProject(report, reader) ? report.facts : undefined
  }

  stop(): void {
    for (const thread of this.threads) thread.stop()
  }

  private sawTheProject({ facts, read, respelled }: ScanReport, reader: SourceReader): boolean {
    const opened = new Set([facts.path, ...facts.includes.map(({ path }) => path)])
    const seen = (path: string): SourceFile | undefined => (opened.has(path) ? this.given.get(path) : undefined)
    return (
      read.every((path) => answerOf(reader, path) === seen(path)) &&
      respelled.every((path) => reader.findIgnoringCase(path) === undefined)
    )
  }
}

/** The end of the list, last first and dealt out in turn. This thread keeps half a share, and goes on into the others'. */
function shareOut(jobs: readonly ScanJob[], mostThreads: number): ScanJob[][] {
  const total = jobs.reduce((characters, { file }) => characters + file.text.length, 0)
  const count = Math.min(mostThreads, Math.floor(total / LEAST_CHARACTERS_PER_THREAD) - 1)
  const shares = Array.from({ length: Math.max(count, 0) }, (): ScanJob[] => [])
  let left = total - total / (count + 1) / 2
  for (const [index, job] of [...jobs].reverse().entries()) {
    if (left <= 0 || count <= 0) break
    shares[index % count]?.push(job)
    left -= job.file.text.length
  }
  return shares
}
