/** Reads the compact notation of the built-in tables: `NAME` for 1 or `NAME=value`, with blanks between. */
export function macroTable(...lists: string[]): Record<string, string> {
  const entries = lists.flatMap((list) => list.match(/\S+/g) ?? []).map((entry) => entry.split('='))
  return Object.fromEntries(entries.map(([name, value = '1']) => [name, value]))
}

/** The `__SIZEOF_…__` macros, from sizes in bytes. */
export function sizeMacros(sizes: Record<string, number>): string {
  return Object.entries(sizes)
    .map(([type, bytes]) => `__SIZEOF_${type}__=${bytes}`)
    .join(' ')
}
