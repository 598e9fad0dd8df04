import { linesOfCode } from './guess-form'

/** Enough statements to judge a file by. */
const SAMPLE_LINES = 200
const SAMPLE_COLUMNS = 200

const COMMENT = /^(?:\s*!|\*|c(?!(?:all|haracter|ommon|omplex)\b)|\s*$)/i
const CONTINUATION = /^(?: {5}[^\sa-z0]| {5}[a-z]\s|\t[1-9]|\s*&)/i
const NAME = '[a-z][\\w$]*'
const TYPE = '(?:integer|real|logical|complex|character|byte|double\\s*(?:precision|complex))'
const FORTRAN_ONLY = new RegExp(
  `^\\s*(?:\\d+\\s+)?(?:${[
    `${TYPE}\\s*(?:[*(,]|::)`,
    `(?:${TYPE}|dimension|external|save|common)\\s+(?:function\\s+)?${NAME}\\s*(?:[,(*!]|$)`,
    `(?:program|module|subroutine|function|entry|use|call)\\s+${NAME}\\s*(?:[(,!&]|$)`,
    '(?:common|namelist|save)\\s*/',
    '(?:parameter|equivalence|format|write|read|open|close|type|allocate)\\s*\\(',
    `data\\s+\\(?${NAME}[^/]*/`,
    `implicit\\s+(?:none|${TYPE})`,
    'block\\s*data\\b',
    `include\\s*['"]`,
    `print\\s*[*'"\\d]`,
    `do\\s+(?:\\d+[\\s,]+)?${NAME}\\s*=`,
    'if\\s*\\(.*\\)\\s*(?:then|go\\s*to|call|return|stop)\\b',
    'go\\s*to\\s*[\\d(]',
    '(?:continue|return|stop|contains|interface|end\\s*(?:do|if)?)\\s*$',
    'end\\s*(?:program|module|subroutine|function|interface|type)\\b',
    `type\\b.*::|type\\s+${NAME}\\s*$`,
  ].join('|')})`,
  'i',
)
const ASSIGNMENT = /^\s*(?:\d+\s+)?[a-z][\w$%]*\s*(?:\(.*\))?\s*=|^\s*else\b/i
const C_ONLY = /[;{}]\s*(?:\/[/*].*)?$|^\s*\/\/|^\s*(?:typedef|extern|struct|static|void)\s/
const CXX_ONLY = /^[ \t]*(?:template[ \t]*<|namespace[ \t]+\w+\s*\{|class[ \t]+\w+\s*[:{]|(?:public|private):)/m
const END_OF_UNIT = /^[ \t\d]*end(?:[ \t]*(?:program|module|subroutine|function)\b.*|[ \t]*(?:!.*)?|[ \t]{20,}\S+)$/im

/** How many of a text's first lines of code are of each kind. Assignments are found in all kinds of file. */
export interface LineCensus {
  fortran: number
  c: number
  assignments: number
  unknown: number
}

export function takeCensus(text: string): LineCensus {
  const census = { fortran: 0, c: 0, assignments: 0, unknown: 0 }
  let [count, continued] = [0, false]
  for (const whole of linesOfCode(text)) {
    const line = whole.slice(0, SAMPLE_COLUMNS).replace(/^(.{72})[\w ]{1,8}$/, '$1')
    if (COMMENT.test(line)) continue
    if (!continued && !CONTINUATION.test(line)) census[kindOf(line)]++
    continued = /&\s*(?:!.*)?$/.test(line)
    if (++count === SAMPLE_LINES) break
  }
  return census
}

function kindOf(line: string): keyof LineCensus {
  if (C_ONLY.test(line.replace(/\s!.*/, ''))) return 'c'
  if (FORTRAN_ONLY.test(line)) return 'fortran'
  return ASSIGNMENT.test(line) ? 'assignments' : 'unknown'
}

export function looksLikeCxx(text: string): boolean {
  return CXX_ONLY.test(text)
}

export function endsAProgramUnit(text: string): boolean {
  return END_OF_UNIT.test(text)
}
