import type { Comparison } from '@shared/view/types'

type Text = Comparison['left']

/** Without the blank lines that directives and dead branches leave, which would show as differences. */
export function codeLines({ text, numbers }: Text): Text {
  const lines = text.split('\n').map((line, index) => ({ code: line.trimEnd(), number: numbers[index] ?? 0 }))
  const kept = lines.filter(({ code }) => code !== '')
  return { text: kept.map(({ code }) => code).join('\n'), numbers: kept.map(({ number }) => number) }
}
