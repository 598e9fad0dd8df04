import { once, remembered } from '../memo'
import { HeaderMemory } from '../preprocess/headers/header-memory'
import { preprocess } from '../preprocess/preprocess'
import type { Preprocessed, PreprocessOptions } from '../preprocess/types'
import type { Profile, Toolchain } from '../profiles/types'
import { noProgress, type Progress } from '../progress'
import { scanFile } from '../scan/scan-file'
import type { FileFacts } from '../scan/types'
import type { SourceFile, SourceReader } from '../source/types'
import { Catalog, readQuietly } from './catalog'
import { IncludeMap } from './include-map'
import { jsonOf } from './json-of'
import { ReadingCache } from './reading-cache'
import type { ProjectConfig } from './schema'
import { selectedProfile } from './selected-profile'
import { SettingsResolver } from './settings'
import { SideScan } from './side-scan'
import { TargetResolver } from './target-resolver'
import { TargetTable } from './target-table'
import type {
  FileSettings,
  ModelInputs,
  ProjectFile,
  ProjectModel,
  ResolvedTarget,
  Selection,
  TargetSummary,
} from './types'

/** What outlives a model: after a change, only the files that it touches are read again. */
export interface ModelMemory {
  texts: ReadingCache<Preprocessed>
  facts: ReadingCache<FileFacts>
  headers: HeaderMemory
  /** A number for each way of reading a file. */
  descriptions: Map<string, number>
}

export function createModelMemory(): ModelMemory {
  // Texts are large and wanted a few at a time; facts are small and wanted for every file.
  return {
    texts: new ReadingCache(8),
    facts: new ReadingCache(200_000),
    headers: new HeaderMemory(),
    descriptions: new Map(),
  }
}

/** A model stands for one state of the folder. Make a new one, with the same memory, when that changes. */
export function createModel(inputs: ModelInputs, memory: ModelMemory = createModelMemory()): ProjectModel {
  return new Model(inputs, memory)
}

class Model implements ProjectModel {
  readonly root: string
  readonly outputDir: string
  readonly reader: SourceReader
  readonly config: ProjectConfig
  readonly paths: readonly string[]
  private readonly profiles = new Map<string, Profile>()
  private readonly catalog: Catalog
  private readonly includes: IncludeMap
  private readonly table: TargetTable
  private readonly settingsResolver: SettingsResolver
  private readonly targetResolver: TargetResolver

  constructor(
    private readonly inputs: ModelInputs,
    private readonly memory: ModelMemory,
  ) {
    this.root = inputs.root
    this.outputDir = inputs.outputDir
    this.reader = inputs.reader
    this.config = inputs.config
    this.paths = inputs.paths
    this.catalog = new Catalog(inputs.paths, inputs.reader, inputs.config)
    this.includes = new IncludeMap(this.catalog, inputs.reader)
    this.table = new TargetTable(inputs, this.catalog, this.includes)
    this.settingsResolver = new SettingsResolver(inputs, this.catalog, this.includes, this.table)
    this.targetResolver = new TargetResolver(this, this.table, this.settingsResolver)
  }

  readonly files = once((): ProjectFile[] => this.paths.map((path) => this.file(path)))

  readonly sources = once((): string[] => this.files().flatMap(({ path, role }) => (role === 'source' ? [path] : [])))

  file(path: string): ProjectFile {
    const file = this.classify(path)
    return file.role !== 'include' && this.includes.isIncluded(path) ? { ...file, role: 'include' } : file
  }

  classify(path: string): ProjectFile {
    return this.catalog.file(path)
  }

  profile(selection: Selection): Profile {
    const key = JSON.stringify([selection.profile, selection.target])
    return remembered(this.profiles, key, () => selectedProfile(this.config, selection))
  }

  toolchain(profile: Profile): Toolchain | undefined {
    return this.inputs.toolchains.get(profile.name)
  }

  targets(selection: Selection, progress: Progress = noProgress): TargetSummary[] {
    return this.targetResolver.summaries(selection, progress)
  }

  target(selection: Selection, progress: Progress = noProgress): ResolvedTarget {
    return this.targetResolver.resolve(selection, progress)
  }

  settings(path: string, selection: Selection): FileSettings {
    const owner = this.table.ownerOf(path, selection.target)
    const profile = this.profile({ ...selection, target: selection.target ?? owner?.name })
    return this.settingsResolver.settings(path, owner, profile, selection)
  }

  generationOf(template: string, selection: Selection): ReturnType<ProjectModel['generationOf']> {
    const generations = this.table.ownerOf(template, selection.target)?.generations()
    return generations?.find((generation) => generation.template === template)
  }

  preprocessOptions(settings: FileSettings): PreprocessOptions {
    return this.settingsResolver.preprocessOptions(settings)
  }

  preprocess(settings: FileSettings): Preprocessed {
    return this.text(settings, this.reader)
  }

  facts(settings: FileSettings): FileFacts {
    return this.memory.facts.get(this.keyOf(settings), this.reader, (reader) =>
      scanFile(this.text(asScanned(settings), reader), settings.language, settings.definitionsOnly),
    )
  }

  *allFacts(sources: readonly FileSettings[], progress: Progress): Iterable<FileFacts> {
    const keyed = sources.map((settings) => ({ settings, key: this.keyOf(settings) }))
    const side = this.startSideScan(keyed.filter(({ key }) => !this.memory.facts.has(key)))
    try {
      for (const [index, { settings, key }] of keyed.entries()) {
        progress(index, sources.length)
        yield this.memory.facts.get(
          key,
          this.reader,
          (reader) => side?.factsOf(key, reader) ?? this.scanInPassing(settings, reader),
        )
      }
    } finally {
      side?.stop()
    }
  }

  includers(path: string, selection: Selection): string[] {
    const sources = this.includes.possibleIncluders(path).filter((includer) => this.file(includer).role === 'source')
    const selected = this.table.named(selection.target)
    const rank = (source: string): number => (selected?.holds(source) ? 0 : 1)
    return sources.sort((a, b) => rank(a) - rank(b))
  }

  /** Keeps no text: lines that outlive their scan even briefly cost a fifth of its time to collect. */
  private scanInPassing(settings: FileSettings, reader: SourceReader): FileFacts {
    const { path, language, definitionsOnly } = settings
    const hooks = { headers: this.memory.headers, codeOnly: true }
    const result = preprocess(path, this.settingsResolver.preprocessOptions(asScanned(settings), reader), reader, hooks)
    return scanFile(result, language, definitionsOnly)
  }

  private startSideScan(unread: readonly { settings: FileSettings; key: string }[]): SideScan | undefined {
    const { scanThreads, reader } = this.inputs
    if (!scanThreads) return undefined
    const optionsByDescription = new Map<string, PreprocessOptions>()
    const jobs = unread.flatMap(({ settings, key }) => {
      // Preprocessing C takes the system's headers, which other threads are not given.
      const file = (settings.language === 'fortran' || !settings.preprocess) && readQuietly(reader, settings.path)
      const description = key.slice(0, -settings.path.length)
      const options = remembered(optionsByDescription, description, () => this.preprocessOptions(settings))
      return file ? { key, file, options, definitionsOnly: settings.definitionsOnly } : []
    })
    const includes = (): SourceFile[] =>
      this.files().flatMap(({ path, role }) => (role === 'include' && readQuietly(reader, path)) || [])
    return new SideScan(scanThreads, jobs, includes)
  }

  private text(settings: FileSettings, reader: SourceReader): Preprocessed {
    const { texts, headers } = this.memory
    return texts.get(this.keyOf(settings), reader, (watched) =>
      preprocess(settings.path, this.settingsResolver.preprocessOptions(settings, watched), watched, { headers }),
    )
  }

  private keyOf(settings: FileSettings): string {
    const { path, profile, options, language, layout, preprocess, macros, includeDirs } = settings
    const toolchain = this.toolchain(profile)
    const shared = [this.numberOf(jsonOf(profile)), this.numberOf(jsonOf(options)), toolchain?.path, toolchain?.version]
    const depth = [settings.skimHeaders, settings.definitionsOnly]
    const description = JSON.stringify([shared, language, layout, preprocess, macros, includeDirs, depth])
    return `${this.numberOf(description)} ${path}`
  }

  /** Thousands of files share a few descriptions, each far longer than a path. */
  private numberOf(description: string): number {
    const { descriptions } = this.memory
    return remembered(descriptions, description, () => descriptions.size)
  }
}

/** Facts say nothing of what the system's C headers declare. */
function asScanned(settings: FileSettings): FileSettings {
  return settings.language === 'fortran' ? settings : { ...settings, skimHeaders: settings.skimHeaders ?? 'system' }
}
