import which from 'which'
import { type Bench, type Row, type Sample, type Trial, Unavailable } from './types'

const USUAL_ROUNDS = 5

/** The medians of one row. A side that could not be measured is unset, and a note says why. */
export interface Result {
  row: Row
  work?: Sample
  baseline?: Sample
  failed?: boolean
}

export async function measureRow(row: Row, bench: Bench, rounds = row.rounds ?? USUAL_ROUNDS): Promise<Result> {
  try {
    const lacking = firstMissing(row.needs)
    if (lacking) throw new Unavailable(`${lacking} is not installed.`)
    const lackingForBaseline = firstMissing(row.baselineNeeds)
    if (lackingForBaseline) bench.note(`${row.name} has no baseline: ${lackingForBaseline} is not installed.`)
    const trial = await row.prepare(bench)
    return { row, ...(await alternate(trial, rounds, !lackingForBaseline).finally(() => trial.close?.())) }
  } catch (error) {
    bench.note(`${row.name} was not measured: ${error instanceof Error ? error.message : error}`)
    return { row, failed: !(error instanceof Unavailable) }
  }
}

/** In turn, so that whatever else the machine does weighs on both sides alike. */
async function alternate(trial: Trial, rounds: number, withBaseline: boolean): Promise<Omit<Result, 'row'>> {
  const work: Sample[] = []
  const baseline: Sample[] = []
  for (let round = 0; round < rounds; round++) {
    if (withBaseline) baseline.push(await trial.baseline())
    work.push(await trial.work())
  }
  return { work: medianSample(work), baseline: medianSample(baseline) }
}

function firstMissing(tools: readonly string[] = []): string | undefined {
  return tools.find((tool) => !which.sync(tool, { nothrow: true }))
}

function medianSample(samples: readonly Sample[]): Sample | undefined {
  const seconds = median(samples.map((sample) => sample.seconds))
  if (seconds === undefined) return undefined
  return { seconds, megabytes: median(samples.flatMap(({ megabytes }) => megabytes ?? [])) }
}

function median(values: number[]): number | undefined {
  return values.sort((a, b) => a - b)[Math.floor(values.length / 2)]
}
