/** The arguments of a Windows command line, where a backslash is an ordinary character unless a quote follows. */
export function windowsWords(line: string): string[] {
  const words = line.match(/(?:"(?:\\"(?!\s|$)|[^"])*"|\\"|[^\s"])+/g) ?? []
  return words.map((word) => word.replace(/\\"(?!$)|"/g, (quote) => (quote === '"' ? '' : '"')))
}
