import type { ConfigEdit } from '@shared/api/workspace'
import { entryOf } from '@shared/memo'
import type { CompileOptions, ProjectConfig } from '@shared/project/schema'
import type { TargetSummary } from '@shared/project/types'

export function under(path: ConfigEdit['at'], edits: readonly ConfigEdit[]): ConfigEdit[] {
  return edits.map(({ at, value }) => ({ at: [...path, ...at], value }))
}

/**
 * Places edits in a target's entry. A new entry names no sources, so those of an inferred target stay inferred;
 * and the first entry would hide every other inferred target, were they not asked for.
 */
export function targetEdits(
  config: ProjectConfig,
  { name, kind }: Pick<TargetSummary, 'name' | 'kind'>,
  edits: readonly ConfigEdit[],
): ConfigEdit[] {
  const entry = entryOf(config.targets, name)
  // A custom target is not valid without a command, so it starts with the commonest.
  const lacksCommand = !entry?.command && edits.some(({ at, value }) => at[0] === 'kind' && value === 'custom')
  const placed = under(['targets', name], lacksCommand ? [...edits, { at: ['command'], value: 'make' }] : edits)
  if (entry) return placed
  const isFirst = Object.keys(config.targets ?? {}).length === 0
  return [
    ...(isFirst && config.inferTargets === undefined ? [{ at: ['inferTargets'], value: true }] : []),
    ...(kind === 'program' ? [] : [{ at: ['targets', name, 'kind'], value: kind }]),
    ...placed,
  ]
}

/** Adds options to those that are set: lists and macros grow, and the rest is replaced. */
export function optionEdits(current: CompileOptions, { defines = {}, ...added }: CompileOptions): ConfigEdit[] {
  const options = Object.entries(added).map(([key, value]) => {
    const before = current[key as keyof CompileOptions]
    const grows = Array.isArray(value) && Array.isArray(before)
    return { at: [key], value: grows ? [...before, ...value.filter((word) => !before.includes(word))] : value }
  })
  return [...options, ...Object.entries(defines).map(([name, value]) => ({ at: ['defines', name], value }))]
}

export function removeTargetEdits(config: ProjectConfig, name: string): ConfigEdit[] {
  const users = Object.entries(config.targets ?? {}).filter(([, { uses }]) => uses?.includes(name))
  return [
    ...users.map(([user, { uses }]) => ({
      at: ['targets', user, 'uses'],
      value: listOrNothing(uses?.filter((used) => used !== name)),
    })),
    { at: ['targets', name] },
  ]
}

/** An empty list is left out of the file. */
export function listOrNothing<Item>(list: Item[] | undefined): Item[] | undefined {
  return list?.length ? list : undefined
}

/** `NAME`, `NAME=value` or `-DNAME=value`. */
export function parseDefine(text: string): { name: string; value: string | true } {
  const [name = '', ...value] = text
    .trim()
    .replace(/^[-/]D/, '')
    .split('=')
  return { name: name.trim(), value: value.length > 0 ? value.join('=').trim() : true }
}
