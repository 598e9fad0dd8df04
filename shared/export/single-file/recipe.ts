import { z } from 'zod'
import { safeName } from '../../build/names'
import type { Selection } from '../../project/types'
import { RECIPE_MARK } from '../../source/merged-file'
import type { SourceForm } from '../../source/types'

/** All that decides a merged file, beside the sources. The file ends with it, so that it can be merged again. */
const recipe = z.object({
  version: z.literal(1),
  target: z.string(),
  profile: z.string().optional(),
  form: z.enum(['fixed', 'free']),
  lineLength: z.int().min(40),
  keepIncludes: z.array(z.string()).optional(),
  macros: z.array(z.tuple([z.string(), z.string().nullable()])).optional(),
  includeDirs: z.array(z.string()).optional(),
})

export type Recipe = z.infer<typeof recipe>

export const USUAL_LENGTH: Record<SourceForm, number> = { fixed: 72, free: 132 }
export const MERGED_NAME = /_merged\.\w+$/i

/** No compiler preprocesses these extensions unasked, and the suffix keeps the name apart from the main source's. */
export function mergedName({ target, form }: Recipe): string {
  return `${safeName(target)}_merged.${form === 'fixed' ? 'for' : 'f90'}`
}

export function selectionOf({ target, profile, macros, includeDirs }: Recipe): Selection {
  const settings = macros?.map(([name, value]) => ({ name, value, origin: { kind: 'command-line' } as const }))
  return { target, profile, macros: settings, includeDirs }
}

export function recipeLines(value: Recipe): string[] {
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  // An editor may trim a blank, and a preprocessor would act on `/*`.
  const json = JSON.stringify(value).replace(/[^!-~]|\*/g, escaped)
  const pieces = json.match(new RegExp(`.{1,${value.lineLength - RECIPE_MARK.length - 1}}`, 'g')) ?? []
  return pieces.map((piece) => `${RECIPE_MARK}${piece};`)
}

/** Undefined unless the text is that of a merged file. */
export function readRecipe(text: string): Recipe | undefined {
  if (!text.includes(`\n${RECIPE_MARK}{`)) return undefined
  const pieces = text
    .split('\n')
    .flatMap((line) => (line.startsWith(RECIPE_MARK) ? [line.slice(RECIPE_MARK.length, -1)] : []))
  try {
    return recipe.parse(JSON.parse(pieces.join('')))
  } catch {
    return undefined
  }
}
