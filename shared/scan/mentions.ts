import type { Statement } from '../source/statements'
import type { Squeezed } from './scopes'
import { afterBrackets, indexOutsideBrackets, isAssignment, NAME, nameEnd } from './squeezed'

/** A use of a name that would need a routine, were the name that of one. */
export type Mention = 'called' | 'applied' | 'assigned' | 'passed'
type OnMention = (name: string, how: Mention, statement: Statement) => void

const NO_EXPRESSIONS = /^(?:format\(|data|parameter\(|equivalence\(|namelist\/|save|intent\(|enumerator|import)/
const CONSTRUCT_NAME = new RegExp(`^${NAME}:(?!:)`)
const GUARD = /^(?:if|where|forall)\(/
/** Components are matched so as to be passed over. */
const OPERAND = /%?[a-z][\w$]*/g

/** Reports each name that an executable statement calls, applies to arguments, assigns to by index, or hands on. */
export function findMentions({ code, statement, isAssignment: assigns }: Squeezed, onMention: OnMention): void {
  if (assigns) readAction(code, true, statement, onMention)
  else if (!NO_EXPRESSIONS.test(code)) readGuarded(code.replace(CONSTRUCT_NAME, ''), statement, onMention)
}

function readGuarded(code: string, statement: Statement, onMention: OnMention): void {
  let action = code
  if (GUARD.test(code)) {
    const open = code.indexOf('(')
    const end = afterBrackets(code, open)
    readOperands(code.slice(0, end), open, statement, onMention)
    action = code.slice(end)
  }
  readAction(action, isAssignment(action), statement, onMention)
}

function readAction(code: string, assigns: boolean, statement: Statement, onMention: OnMention): void {
  // A keyword and the name after it are one word here, so only that of a CALL is looked into.
  const end = nameEnd(code, 0)
  if (assigns) {
    if (code[end] === '(') onMention(code.slice(0, end), 'assigned', statement)
  } else if (code.startsWith('call') && end > 'call'.length) {
    const isWhole = end === code.length || (code[end] === '(' && code[afterBrackets(code, end)] !== '%')
    if (isWhole) onMention(code.slice('call'.length, end), 'called', statement)
  }
  readOperands(code, end, statement, onMention)
}

function readOperands(code: string, from: number, statement: Statement, onMention: OnMention): void {
  OPERAND.lastIndex = from
  for (let match = OPERAND.exec(code); match; match = OPERAND.exec(code)) {
    const [name] = match
    const end = OPERAND.lastIndex
    if (name[0] === '%') continue
    if (code[end] === '=') {
      if (code[end + 1] === '>') onMention(name, 'assigned', statement)
    } else if (code[end] !== '(') onMention(name, 'passed', statement)
    else if (!isRange(code, end)) onMention(name, 'applied', statement)
  }
}

/** `NAME(1:3)` is a substring or a section. The colon of one comes early; looking no further keeps this linear. */
function isRange(code: string, open: number): boolean {
  return indexOutsideBrackets(code.slice(open + 1, open + 200), ':') >= 0
}
