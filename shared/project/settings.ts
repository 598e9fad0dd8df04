import { dirname } from 'pathe'
import { remembered } from '../memo'
import type { MacroSetting, PreprocessOptions } from '../preprocess/types'
import { compilerFacts, defaultLineLength, dialectFor, preprocessesByDefault } from '../profiles/reading'
import type { CompilerFacts, Profile } from '../profiles/types'
import type { Language, Layout } from '../source/types'
import type { Catalog } from './catalog'
import { usedTargets } from './config-references'
import type { IncludeMap } from './include-map'
import { macroSettings, mergeOptions, optionLayers, readingOptionsIn, withoutOverridden } from './options'
import { tidyPath } from './patterns'
import type { CompileOptions } from './schema'
import type { ConfiguredTarget } from './target-table'
import type { FileSettings, ModelInputs, Selection } from './types'

interface Predefined extends Omit<CompilerFacts, 'macros'> {
  macros: MacroSetting[]
}

/** Works out how one file is read and compiled. */
export class SettingsResolver {
  private readonly predefinedByKey = new Map<string, Predefined>()

  constructor(
    private readonly inputs: ModelInputs,
    private readonly catalog: Catalog,
    private readonly includes: IncludeMap,
  ) {}

  settings(path: string, target: ConfiguredTarget | undefined, profile: Profile, selection: Selection): FileSettings {
    const { root, config } = this.inputs
    const language = this.catalog.file(path).language ?? 'fortran'
    const given = mergeOptions(target ? optionLayers(root, path, target.config, profile, config) : [])
    const options = mergeOptions([readingOptionsIn(profile.flags), given, readingOptionsIn(given.flags ?? [])])
    const wantsPreprocessor = language === 'fortran' ? options.preprocess : undefined
    return {
      path,
      profile,
      language,
      layout: this.layout(path, language, profile, options),
      preprocess:
        wantsPreprocessor ??
        this.catalog.extensionRule(path)?.preprocess ??
        preprocessesByDefault(profile, path, language),
      macros: withoutOverridden([
        ...macroSettings(profile.defines, { kind: 'profile' }),
        ...macroSettings(options.defines, { kind: 'target' }),
        ...(selection.macros ?? []),
      ]),
      includeDirs: this.includeDirs({ path, profile, language, options }, target, selection),
      options,
    }
  }

  preprocessOptions(settings: FileSettings): PreprocessOptions {
    const { profile, language, layout, includeDirs, options } = settings
    const predefined = this.predefined(settings)
    return {
      language,
      layout,
      dialect: dialectFor(profile, language),
      enabled: settings.preprocess,
      macros: [...predefined.macros, ...settings.macros],
      includeDirs,
      systemIncludeDirs: predefined.systemIncludeDirs,
      functionMacro: options.functionMacro ?? false,
      windowsPaths: profile.system === 'windows',
    }
  }

  private layout(path: string, language: Language, profile: Profile, options: CompileOptions): Layout {
    if (language !== 'fortran') return { form: 'free', lineLength: 0 }
    const form = options.form ?? this.catalog.file(path).form ?? 'fixed'
    const widest = defaultLineLength(profile, form)
    // 72 and 80 speak of a target's fixed-form files; they must not cut its free-form ones.
    const appliesHere = options.lineLength === 0 || form === 'fixed' || (options.lineLength ?? 0) > 132
    return { form, lineLength: appliesHere ? (options.lineLength ?? widest) : widest, dLines: options.dLines }
  }

  private includeDirs(
    file: Pick<FileSettings, 'path' | 'profile' | 'language' | 'options'>,
    target: ConfiguredTarget | undefined,
    selection: Selection,
  ): string[] {
    const { root, config } = this.inputs
    const libraries = target ? usedTargets(config, target.name).slice(1) : []
    const template = target?.generations().find(({ output }) => output === file.path)?.template
    const given = [
      ...(selection.includeDirs ?? []),
      ...(template ? [dirname(template)] : []),
      ...(file.options.includeDirs ?? []),
      ...libraries.flatMap((name) => config.targets?.[name]?.includeDirs ?? []),
    ].map((folder) => tidyPath(root, folder))
    const inferred = target?.listsItsIncludeDirs
      ? []
      : this.includes.missingFolders(file.path, given, this.predefined(file).systemIncludeDirs)
    return [...new Set([...given, ...inferred])]
  }

  private predefined({
    profile,
    language,
    options,
  }: Pick<FileSettings, 'profile' | 'language' | 'options'>): Predefined {
    return remembered(this.predefinedByKey, JSON.stringify([profile.name, language, options]), () => {
      const facts = compilerFacts(profile, language, options, this.inputs.toolchains.get(profile.name))
      return { ...facts, macros: macroSettings(facts.macros, { kind: 'predefined' }) }
    })
  }
}
