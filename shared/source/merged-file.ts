/** Starts each of the last lines of a single-file export. */
export const RECIPE_MARK = '!fortlens '
/** Starts the comment that names the file which the next lines came from. */
export const ORIGINAL_MARK = '==== '

const LAST_OF_RECIPE = new RegExp(`^${RECIPE_MARK}\\S*\\};$`, 'm')
const ORIGINAL_NAME = new RegExp(`^! ${ORIGINAL_MARK}(?:.*/)?(.+)`, 'gm')
const TAIL_LENGTH = 512

/** The names of the files that a single-file export was merged from; none for any other text. */
export function mergedFrom(text: string): string[] {
  if (!LAST_OF_RECIPE.test(text.slice(-TAIL_LENGTH))) return []
  return Array.from(text.matchAll(ORIGINAL_NAME), ([, name = '']) => name)
}
