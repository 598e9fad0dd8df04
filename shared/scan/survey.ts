import type { Progress } from '../progress'
import type { FileSettings, ProjectModel, TargetSummary } from '../project/types'
import type { Language } from '../source/types'
import { inferTargets } from './infer-targets'
import type { FileFacts } from './types'

/** A C file takes as long as its headers, which can be a hundred times its own size. */
const MAX_C_FILES_READ_IN_FULL = 100

export function isC({ language }: { language?: Language }): boolean {
  return language === 'c' || language === 'c++'
}

export function hasManyCFiles(sources: readonly { language?: Language }[]): boolean {
  return sources.filter(isC).length > MAX_C_FILES_READ_IN_FULL
}

/** Not for C++, whose headers hold the classes that a file needs. */
export function withHeadersSkimmed(settings: FileSettings): FileSettings {
  return settings.language === 'c' ? { ...settings, skimHeaders: 'system-and-long' } : settings
}

/** What a C or C++ file defines, read from its own text. */
export function definitionsOnly(settings: FileSettings): FileSettings {
  return { ...settings, preprocess: false, definitionsOnly: true }
}

/**
 * The targets of a whole folder. Where C files are many, what each defines is read from its own text, and only those
 * that a program turns out to need are preprocessed.
 */
export function surveyTargets(
  model: Pick<ProjectModel, 'facts' | 'allFacts'>,
  sources: readonly FileSettings[],
  projectName: string,
  progress: Progress,
): TargetSummary[] {
  const skimmed = new Map(hasManyCFiles(sources) ? sources.filter(isC).map((file) => [file.path, file]) : [])
  const inFull = (facts: FileFacts): FileFacts => {
    const settings = skimmed.get(facts.path)
    return settings ? model.facts(withHeadersSkimmed(settings)) : facts
  }
  const asRead = sources.map((settings) => (skimmed.has(settings.path) ? definitionsOnly(settings) : settings))
  // A library's file often has a `main` for testing, in a dead branch.
  const all = Array.from(model.allFacts(asRead, progress), (facts) =>
    facts.units.some(({ kind }) => kind === 'program') ? inFull(facts) : facts,
  )
  return inferTargets(all, projectName, inFull)
}
