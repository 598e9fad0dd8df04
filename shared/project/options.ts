import { entryOf } from '../memo'
import type { MacroOrigin, MacroSetting } from '../preprocess/types'
import { readFlags } from '../profiles/read-flags'
import type { Profile } from '../profiles/types'
import { matchesAny } from './patterns'
import { type CompileOptions, compileOptions, type Defines, type ProjectConfig, type TargetConfig } from './schema'

const OPTION_NAMES = compileOptions.keyof().options

/** The entries of a `profiles` table that apply: those of the profile's ancestors, then its own. */
export function forProfile<Entry>(
  table: Record<string, Entry> | undefined,
  profile: Profile,
  config: ProjectConfig,
): Entry[] {
  if (!table) return []
  const lineage = new Set([profile.name])
  for (const name of lineage) lineage.add(entryOf(config.profiles, name)?.extends ?? profile.base)
  return [...lineage].reverse().flatMap((name) => entryOf(table, name) ?? [])
}

/** The settings of a target that touch one file, weakest first. */
export function optionLayers(
  root: string,
  path: string,
  target: TargetConfig,
  profile: Profile,
  config: ProjectConfig,
): CompileOptions[] {
  const perFile = fileRules(root, target).filter(({ matches }) => matches(path))
  return [target, ...perFile.map(({ options }) => options)].flatMap((layer) => [
    layer,
    ...forProfile(layer.profiles, profile, config),
  ])
}

type FileRule = { matches: (path: string) => boolean; options: NonNullable<TargetConfig['files']>[string] }
const rulesByTarget = new WeakMap<TargetConfig, FileRule[]>()

function fileRules(root: string, target: TargetConfig): FileRule[] {
  const rules =
    rulesByTarget.get(target) ??
    Object.entries(target.files ?? {}).map(([pattern, options]) => ({ matches: matchesAny(root, [pattern]), options }))
  rulesByTarget.set(target, rules)
  return rules
}

/** A later layer wins, but defines, folders and flags add up. */
export function mergeOptions(layers: readonly CompileOptions[]): CompileOptions {
  let merged: CompileOptions = {}
  for (const layer of layers) {
    const given = Object.fromEntries(
      OPTION_NAMES.filter((name) => layer[name] !== undefined).map((name) => [name, layer[name]]),
    )
    merged = {
      ...merged,
      ...given,
      defines: { ...merged.defines, ...layer.defines },
      includeDirs: [...(merged.includeDirs ?? []), ...(layer.includeDirs ?? [])],
      flags: [...(merged.flags ?? []), ...(layer.flags ?? [])],
    }
  }
  return merged
}

/** What raw flags say about how the text is read, so that the view agrees with the build. */
export function readingOptionsIn(flags: readonly string[]): CompileOptions {
  if (flags.length === 0) return {}
  const { defines, includeDirs, form, lineLength, preprocess, dLines, openmp } = readFlags(flags).options
  return { defines, includeDirs, form, lineLength, preprocess, dLines, openmp }
}

export function macroSettings(defines: Defines | undefined, origin: MacroOrigin): MacroSetting[] {
  return Object.entries(defines ?? {}).map(([name, value]) => ({ name, value: macroValue(value), origin }))
}

function macroValue(value: Defines[string]): string | null {
  if (typeof value !== 'boolean') return String(value)
  return value ? '1' : null
}

/** Keeps the last setting of each name, since a compiler warns about one that is given twice. */
export function withoutOverridden(macros: readonly MacroSetting[]): MacroSetting[] {
  return [...new Map(macros.map((macro) => [macro.name.replace(/\(.*/, ''), macro])).values()]
}
