import { dirname, join, resolve } from 'pathe'
import { compileCommand, moduleFiles } from '../profiles/commands'
import { readQuietly } from '../project/catalog'
import type { FileSettings, ProjectModel } from '../project/types'
import type { FileFacts } from '../scan/types'
import { modulesIn } from './module-order'
import { sketchAsCxx, sketchInputs } from './sketch'
import { needsStaging, stage } from './staging'
import type { AmendedSource, Staging, Step } from './types'

/** One source, and the places of what is made from it. */
export interface PlannedSource {
  settings: AmendedSource
  facts: FileFacts
  object: string
  stagingDir: string
  /** Set for an Arduino sketch: all its files, this one first. */
  tabs?: FileSettings[]
}

/** A module that the plan builds. */
export interface BuiltModule {
  object: string
  /** Without their folder. */
  fileNames: string[]
  moduleDir: string
}

export interface CompileContext {
  model: ProjectModel
  /** The module files that lie in the project itself, left by some other build. */
  foundModuleFiles: ReadonlySet<string>
  target: string
  buildDir: string
  moduleDir: string
  /** The target's own, then those of its libraries. */
  moduleSearchDirs: string[]
  modules: ReadonlyMap<string, BuiltModule>
}

function moduleFileNames({ settings, facts }: PlannedSource): string[] {
  return modulesIn(facts).flatMap((unit) => moduleFiles(settings.profile, unit))
}

export function compileStep(source: PlannedSource, context: CompileContext): Step {
  const { settings, facts, object } = source
  const used = facts.uses.flatMap(({ name }) => context.modules.get(name) ?? [])
  const needed = used.filter((module) => module.object !== object)
  const inputs = [
    settings.path,
    ...facts.includes.map(({ path }) => path),
    ...needed.flatMap(({ moduleDir, fileNames }) => fileNames.map((name) => `${moduleDir}/${name}`)),
    ...prebuiltModules(source, context),
    ...sketchInputs(context.model, source.tabs ?? []),
  ]
  const readBack = [...used.flatMap(({ fileNames }) => fileNames), ...moduleFileNames(source)]
  return {
    kind: 'compile',
    target: context.target,
    buildDir: context.buildDir,
    subject: settings.path,
    ...invocation(source, readBack, context),
    inputs: [...new Set(inputs)],
    output: object,
    byproducts: moduleFileNames(source).map((name) => `${context.moduleDir}/${name}`),
    after: [...new Set(needed.map((module) => module.object))],
    source: settings,
    cost: settings.selfContained?.size ?? readQuietly(context.model.reader, settings.path)?.text.length ?? 0,
  }
}

/** Module files that came with the project, for modules whose source did not. */
function prebuiltModules({ settings, facts }: PlannedSource, { modules, foundModuleFiles }: CompileContext): string[] {
  const folders = ['.', dirname(settings.path), ...settings.includeDirs]
  return facts.uses
    .filter(({ name }) => !modules.has(name))
    .flatMap(({ name }) => folders.map((folder) => join(folder, `${name}.mod`)))
    .filter((path) => foundModuleFiles.has(path))
}

/**
 * Compilers prefer a module file in their working folder, or beside the source, to the one just built.
 * Where an old one lies there, they get a copy of the source, and work in the copy's folder.
 */
function invocation(
  source: PlannedSource,
  moduleFilesRead: readonly string[],
  context: CompileContext,
): Pick<Step, 'argv' | 'staging' | 'directory'> {
  const { model, foundModuleFiles } = context
  const { settings, facts, stagingDir, tabs } = source
  const hasOldModule = (folder: string): boolean =>
    moduleFilesRead.some((name) => foundModuleFiles.has(join(folder, name)))
  const leavesRoot = hasOldModule('.')
  const copiesAll = leavesRoot || hasOldModule(dirname(settings.path)) || needsStaging(model, settings, facts)
  if (!copiesAll && !tabs) return { argv: command(source, context) }

  const whole = stage(model, settings, stagingDir, tabs && sketchAsCxx(model, tabs))
  // A sketch's other tabs read the original headers, and `#pragma once` would not know them for their copies.
  const staging = copiesAll ? whole : { ...whole, files: whole.files.slice(0, 1), includeDirs: [] }
  if (!leavesRoot) return { argv: command(source, context, staging), staging }
  const argv = command(source, context, staging, (path) => resolve(model.root, path))
  return { argv, staging, directory: stagingDir }
}

function command(
  { settings, object }: PlannedSource,
  { moduleDir, moduleSearchDirs }: CompileContext,
  staging?: Staging,
  spell: (path: string) => string = (path) => path,
): string[] {
  // A copy must still find what lies around its original, such as a module file that came without its source.
  const includeDirs = [...settings.includeDirs, ...(staging ? [dirname(settings.path), '.'] : [])]
  return compileCommand(
    { ...settings, includeDirs: includeDirs.map(spell) },
    {
      source: spell(staging?.source ?? settings.path),
      object: spell(object),
      moduleDir: spell(moduleDir),
      moduleSearchDirs: moduleSearchDirs.map(spell),
      extraIncludeDirs: staging?.includeDirs.map(spell) ?? [],
    },
  )
}
