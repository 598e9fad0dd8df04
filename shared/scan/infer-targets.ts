import type { TargetSummary } from '../project/types'
import { type Linkable, linkables } from './linkable'
import { ProgramSources } from './program-sources'
import { Providers } from './providers'
import { nameTargets } from './target-names'
import type { FileFacts } from './types'

/**
 * One target for each main program, with the sources that it needs; or, with no main program, one library.
 * `inFull` gives the exact facts of a file that a program takes, where those given were only skimmed.
 */
export function inferTargets(
  facts: readonly FileFacts[],
  projectName: string,
  inFull = (known: FileFacts): FileFacts => known,
): TargetSummary[] {
  const files = linkables([...facts].sort((a, b) => compareText(a.path, b.path)))
  const mains = mainPrograms(files)
  if (mains.length === 0) return files.length === 0 ? [] : [target(projectName, 'library', librarySources(files))]
  const providers = new Providers(files.filter((file) => !file.isMain))
  return [...nameTargets(mains)]
    .map(([main, name]) => target(name, 'program', new ProgramSources(main, providers, inFull).gather()))
    .sort((a, b) => compareText(a.name.toLowerCase(), b.name.toLowerCase()))
}

function mainPrograms(files: readonly Linkable[]): Linkable[] {
  const mains = files.filter((file) => file.isMain && !file.isIncluded)
  return mains.every((file) => file.isLastResort) ? mains : mains.filter((file) => !file.isLastResort)
}

/** Everything but included fragments and second providers of a name; the one highest in the tree stays. */
function librarySources(files: readonly Linkable[]): Linkable[] {
  const provided = new Set<string>()
  return files
    .filter((file) => !file.isIncluded || file.provides.length > 0)
    .sort((a, b) => Number(a.isLastResort) - Number(b.isLastResort) || a.folders.length - b.folders.length)
    .filter((file) => {
      if (file.provides.some((symbol) => provided.has(symbol))) return false
      for (const symbol of file.provides) provided.add(symbol)
      return true
    })
}

function target(name: string, kind: TargetSummary['kind'], files: readonly Linkable[]): TargetSummary {
  return { name, kind, sources: files.map((file) => file.facts.path).sort(), inferred: true }
}

/** By code unit, so that the result is the same in every locale. */
function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b)
}
