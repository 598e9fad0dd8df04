/** Blanks separate and quotes group. Unlike in a shell, nothing else is special, so `C:\data` and `$x` stay as typed. */
export function splitWords(line: string): string[] {
  const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'))
}

/** The inverse of `splitWords`. */
export function joinWords(words: readonly string[]): string {
  return words.map(quote).join(' ')
}

function quote(word: string): string {
  if (/^[^\s"']+$/.test(word)) return word
  return word.includes('"') ? `'${word.replaceAll("'", `'"'"'`)}'` : `"${word}"`
}
