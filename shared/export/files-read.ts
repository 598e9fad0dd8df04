import { join, resolve } from 'pathe'
import { generatorSteps } from '../build/generator-steps'
import { modulesIn } from '../build/module-order'
import { findSketches, sketchInputs } from '../build/sketch'
import { withLibraries } from '../build/used-targets'
import { tidyPath } from '../project/patterns'
import type { FileSettings, ProjectModel, ResolvedTarget } from '../project/types'

/** The user's files that a build reads: not the system's headers and libraries, nor what the build itself makes. */
export function filesRead(model: ProjectModel, target: ResolvedTarget, exists: (path: string) => boolean): string[] {
  const targets = withLibraries(target)
  const sources = targets.flatMap((each) => each.sources)
  const generations = targets.flatMap((each) => each.generations)
  const systemDirs = new Set(sources.flatMap((source) => model.preprocessOptions(source).systemIncludeDirs))
  const isSystems = (path: string): boolean => [...systemDirs].some((folder) => path.startsWith(`${folder}/`))
  const projectFiles = new Set(model.paths)

  const included = [
    ...sources.flatMap((source) => model.facts(source).includes.map(({ path }) => path)),
    ...[...findSketches(sources).values()].flatMap((tabs) => sketchInputs(model, tabs)),
    ...[...new Set(possibleModuleFiles(model, sources))].filter(exists),
  ]
  const all = [
    ...sources.map(({ path }) => path),
    ...included.filter((path) => !isSystems(path)),
    ...targets.flatMap(({ name, generations }) =>
      generatorSteps(model, generations, { target: name, buildDir: '' }).flatMap(({ inputs }) => inputs),
    ),
    ...targets.flatMap((each) => namedFiles(model.root, each)).filter((path) => projectFiles.has(path)),
  ]
  const generated = new Set(generations.map(({ output }) => output))
  return [...new Set(all)].filter((path) => !generated.has(path))
}

/** For the modules that came without their source. */
function possibleModuleFiles(model: ProjectModel, sources: readonly FileSettings[]): string[] {
  const built = new Set(sources.flatMap((source) => modulesIn(model.facts(source)).map(({ name }) => name)))
  return sources.flatMap((source) => {
    const names = model.facts(source).uses.filter(({ name }) => !built.has(name))
    const folders = ['.', join(source.path, '..'), ...source.includeDirs]
    return names.flatMap(({ name }) => folders.map((folder) => join(folder, `${name}.mod`)))
  })
}

/** What its options may mean: ready-made libraries, a linker script, a forced include, a wrapper of the compiler. */
function namedFiles(root: string, { profile, sources, libraries, libraryDirs, linkFlags }: ResolvedTarget): string[] {
  const flags = [...new Set([...sources.flatMap(({ options }) => options.flags ?? []), ...linkFlags])]
  const valuesOf = (option: string): string[] => flags.flatMap((flag) => (flag.startsWith(option) ? flag.slice(2) : []))
  const fileNames = [...libraries, ...valuesOf('-l')].flatMap((name) => [
    `lib${name}.a`,
    `lib${name}.so`,
    `${name}.lib`,
  ])
  return [
    ...Object.values(profile.compilers).filter((command) => command.includes('/')),
    ...libraries,
    ...[...libraryDirs, ...valuesOf('-L')].flatMap((folder) => fileNames.map((name) => join(folder, name))),
    ...flags.flatMap((flag) => flag.split(/[=,@]|^-T/)),
  ].map((path) => tidyPath(root, resolve(root, path)))
}
