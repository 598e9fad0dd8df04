import { isAbsolute, relative } from 'pathe'
import { usedTargets } from '../../build/used-targets'
import type { Diagnostic } from '../../diagnostics/types'
import type { ResolvedTarget } from '../../project/types'
import { Refusal } from '../../refusal'
import { toBytes } from '../byte-text'
import type { SingleFileOptions } from '../options'
import { remark } from '../remark'
import { sourceTarget } from '../source-target'
import type { ExportContext, ExportPlan } from '../types'
import { merge } from './merge'
import { mergedName, type Recipe, USUAL_LENGTH } from './recipe'

/** The target and its libraries as one Fortran source that needs no preprocessor. */
export function exportSingleFile(context: ExportContext, options: SingleFileOptions): ExportPlan {
  const target = sourceTarget(context)
  if (target.sources.length === 0 && target.uses.length === 0)
    throw new Refusal('bad-input', `The target '${target.name}' has no source files. Check its "sources".`)
  const recipe = recipeFor(context, target, options)
  const { lines, diagnostics } = merge(context.model, target, recipe, context.progress)
  if (lines.length === 0) return { files: [], diagnostics }
  const bytes = toBytes(lines.map(({ text }) => `${text}\n`).join(''))
  return { files: [{ path: mergedName(recipe), bytes }], diagnostics: [...diagnostics, ...optionWarnings(target)] }
}

function recipeFor(
  { model, selection }: ExportContext,
  { name, profile }: ResolvedTarget,
  { form = 'fixed', lineLength = USUAL_LENGTH[form], keepIncludes }: SingleFileOptions,
): Recipe {
  const unlessEmpty = <Value>(values: Value[] | undefined): Value[] | undefined => (values?.length ? values : undefined)
  return {
    version: 1,
    target: name,
    profile: profile.name,
    form,
    lineLength,
    keepIncludes: unlessEmpty(keepIncludes),
    macros: unlessEmpty(selection.macros?.map((macro) => [macro.name, macro.value])),
    includeDirs: unlessEmpty(selection.includeDirs?.map((dir) => (isAbsolute(dir) ? relative(model.root, dir) : dir))),
  }
}

/** What changes a program's meaning, and has no place in its text. */
function optionWarnings(target: ResolvedTarget): Diagnostic[] {
  const sources = [target, ...usedTargets(target)].flatMap((each) => each.sources)
  const needs = new Map([
    ['8-byte default reals', sources.find(({ options }) => options.realSize === 8)],
    ['static local variables', sources.find(({ options }) => options.staticLocals)],
  ])
  return [...needs].flatMap(([need, source]) => {
    const message = `This is compiled with ${need}. Give the host's compiler that option too.`
    return source ? [remark('warning', message, { file: source.path, line: 1 })] : []
  })
}
