import type { Step } from '@shared/build/types'
import { hashOfText } from './stamps'
import type { Build } from './types'

export function outputsOf(step: Step): string[] {
  return [step.output, ...step.byproducts]
}

/** A hash of all that decides a step's result. */
export async function signatureOf({ ledgers, toolchain, outline }: Build, step: Step): Promise<string> {
  const contents = await ledgers.of(step).stamps.hashes(step.inputs)
  const tool = step.kind === 'generate' ? [] : [toolchain.path, toolchain.version, outline.profile.launcher]
  return hashOfText(JSON.stringify([step.argv, tool, step.inputs, contents, step.staging?.files]))
}

/** Whether the step has run with these very inputs, and what it wrote then is still there, byte for byte. */
export async function isFresh(build: Build, step: Step): Promise<boolean> {
  const ledger = build.ledgers.of(step)
  const entry = ledger.entry(step)
  if (build.rebuild || entry?.signature === undefined) return false
  if (entry.signature !== (await signatureOf(build, step))) return false
  const results = await ledger.stamps.hashes(outputsOf(step))
  return results.join() === entry.results.join()
}

/** The steps that are out of date, and those that may be once these have run. */
export async function dueSteps(build: Build, steps: readonly Step[], pending: readonly Step[] = []): Promise<Step[]> {
  const due: Step[] = []
  const changing = new Set(pending.map(({ output }) => output))
  for (const step of steps) {
    const waits = changing.size > 0 && [...step.after, ...step.inputs].some((path) => changing.has(path))
    if (!waits && (await isFresh(build, step))) continue
    due.push(step)
    changing.add(step.output)
  }
  return due
}
