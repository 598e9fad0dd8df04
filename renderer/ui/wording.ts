/** "1 file", "2 files". */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`
}

/** Works for the paths of any system. */
export function splitPath(path: string): { folder: string; name: string } {
  const cut = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'))
  return { folder: path.slice(0, Math.max(cut, 0)), name: path.slice(cut + 1) }
}

const MOST_NAMED = 3

/** "a", "a and b", "a, b, c and 4 more". */
export function listOf(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED
  const shown = rest > 1 ? [...names.slice(0, MOST_NAMED), `${rest} more`] : names
  return new Intl.ListFormat('en-GB').format(shown)
}

export const LANGUAGE_NAMES = { fortran: 'Fortran', c: 'C', 'c++': 'C++', assembly: 'assembly', json: 'JSON' }
