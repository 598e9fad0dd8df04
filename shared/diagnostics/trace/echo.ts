/** A compiler changes the blanks and foreign letters of a line that it prints. */
function gist(text: string): string {
  return text.replace(/[^!-~]|\?/g, '').toLowerCase()
}

/** Whether a compiler could have printed `text` as `echo`. It cuts long lines to the terminal's width. */
export function echoes(echo: string, text: string): boolean {
  const [printed, real] = [gist(echo.replace(/<(?:U\+)?[\da-f]{2,6}>|\\x[\da-f]{2}/gi, '')), gist(text)]
  return printed === real || (echo.length >= 40 && printed !== '' && real.includes(printed))
}

/** How far from its old number a line is looked for after an edit. */
const FARTHEST_MOVE = 300

/** The number of the line nearest to `line` that passes a test. */
export function nearestLine(
  lines: readonly string[],
  line: number,
  test: (text: string) => boolean,
): number | undefined {
  for (let distance = 0; distance <= FARTHEST_MOVE; distance++) {
    for (const candidate of [line + distance, line - distance]) {
      const text = lines[candidate - 1]
      if (text !== undefined && test(text)) return candidate
    }
  }
  return undefined
}
