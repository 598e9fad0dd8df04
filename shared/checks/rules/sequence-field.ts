/** A fixed-form line that goes on past the limit, split there. */
export interface Overhang {
  code: string
  tail: string
  /** Whether the limit falls inside a string. */
  inString: boolean
}

const CARD_NUMBER = /^[\w$#*./ -]{0,6}\d{2,}$/
const LABEL = /^[\w$#][\w$#. /:-]*$/
const NEEDS_MORE = /[-+*/,(=]\s*$/
const GOES_ON = /^(?:[-+*/,()=%]|\.[a-z]+\.|then\b)/i

/** Card numbers and change marks stand in columns 73 to 80 on purpose. Tells them from code that ran over. */
export function sequenceFieldTest(overhangs: readonly Overhang[]): (overhang: Overhang) => boolean {
  const apart = overhangs.filter(standsApart)
  const shapes = new Map<string, number>()
  for (const { tail } of apart) shapes.set(shapeOf(tail), (shapes.get(shapeOf(tail)) ?? 0) + 1)
  const isNumberedDeck = apart.some(({ tail }) => isCardNumber(tail))

  return (overhang) => {
    const { code, tail, inString } = overhang
    const mark = tail.trim()
    const alike = shapes.get(shapeOf(tail)) ?? 0
    if (isCardNumber(tail) && (isNumberedDeck || /^\s/.test(tail) || /[^\w.]$/.test(code))) return true
    if (!standsApart(overhang)) return alike > 0 && LABEL.test(mark)
    if (alike > 1 && /^\W*[\w ./-]+$/.test(mark) && /\s{3}$/.test(code) && !/^\W+\s/.test(mark)) return true
    return !inString && !GOES_ON.test(mark) && !NEEDS_MORE.test(code)
  }
}

function standsApart({ code, tail }: Overhang): boolean {
  return /\s$/.test(code) || /^\s/.test(tail)
}

function isCardNumber(tail: string): boolean {
  return tail.length === 8 && CARD_NUMBER.test(tail) && !/^\s*[-*/]\s|\d\.\d*[de]/i.test(tail)
}

function shapeOf(tail: string): string {
  return tail.replace(/[a-z]/gi, 'A').replace(/[\d ]/g, '9')
}
