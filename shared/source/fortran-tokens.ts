import { KEYWORDS, TYPE_WORDS } from './fortran-keywords'
import { type LineState, readSpans, type SpanKind, startLineState } from './line-spans'
import type { Layout } from './types'

export type FortranTokenKind =
  | Exclude<SpanKind, 'code' | 'separator'>
  /** A comment that a compiler acts on, such as `!DEC$ IF` or `!$OMP DO`. */
  | 'pragma'
  | 'keyword'
  | 'type'
  | 'name'
  | 'number'
  | 'logical'
  | 'operator'
  | 'punctuation'

export interface FortranToken {
  kind: FortranTokenKind
  from: number
  to: number
}

/** What one line leaves to the next. Flat, so a spread copies it. */
export interface FortranState extends LineState {
  /** Whether the last line was a directive that ended in a backslash. */
  inDirective: boolean
  /** Open parentheses. */
  depth: number
  /** Whether the statement has come to its operands, where no word is a keyword. */
  inOperands: boolean
  /** The last word, if it was a keyword or a type. */
  keyword: string
}

const TOKEN =
  /([a-z_$][\w$]*)|((?:\d+(?:\.(?![a-z]{2,}\.)\d*)?|\.\d+)(?:[edq][+-]?\d+)?(?:_\w+)?)|(\.(?:true|false)\.)|(\.[a-z]+\.|\*\*|\/\/|[=/<>]=|=>|[-+*/=<>%])|::|\S/giu
const KINDS_BY_GROUP = ['name', 'number', 'logical', 'operator'] as const
const PRAGMA = /^\s*[!*c](?:\$|(?:dec|dir|ms|gcc)\$)/i
const ASSIGNED = /\s*(?:\((?:[^()]|\([^()]*\))*\)\s*){0,2}(?:=(?!=)|%)/y
const TAKES_NAMES = /^(?:call|program|external|common|dimension|save|data|namelist|do|exit|cycle|print|read|write)$/
const OPENS_PROCEDURE = /^(?:subroutine|function|entry)$/
const FOLLOWS_DO = /^(?:while|concurrent)$/
const FOLLOWS_A_TYPE = /^(?:function|precision|complex|is|default|recursive|pure|elemental)$/

export function startFortranState(): FortranState {
  return { ...startLineState(), inDirective: false, depth: 0, inOperands: false, keyword: '' }
}

/** The tokens of one line, in order and without its blanks. Moves `state` past the line. */
export function tokenizeFortranLine(text: string, layout: Layout, state: FortranState): FortranToken[] {
  const tokens: FortranToken[] = []
  const span = (kind: SpanKind, from: number, to: number): void => {
    if (kind === 'code') addCodeTokens(tokens, text.slice(0, to), from, state)
    else if (kind === 'separator') tokens.push({ kind: 'punctuation', from, to })
    else if (from < to) tokens.push({ kind: kind === 'comment' && PRAGMA.test(text) ? 'pragma' : kind, from, to })
  }
  const startStatement = (): void => {
    Object.assign(state, { depth: 0, inOperands: false, keyword: '' })
  }
  if (state.inDirective) span('directive', 0, text.length)
  else readSpans(text, layout, state, { startStatement, span })
  state.inDirective = tokens[0]?.kind === 'directive' && text.trimEnd().endsWith('\\')
  return tokens
}

function addCodeTokens(tokens: FortranToken[], code: string, from: number, state: FortranState): void {
  TOKEN.lastIndex = from
  for (const match of code.matchAll(TOKEN)) {
    const to = match.index + match[0].length
    const kind = KINDS_BY_GROUP.find((_, group) => match[group + 1] !== undefined) ?? 'punctuation'
    if (kind !== 'name') followSign(match[0], state)
    tokens.push({
      kind: kind === 'name' ? wordKind(match[0].toLowerCase(), code, to, state) : kind,
      from: match.index,
      to,
    })
  }
}

function followSign(sign: string, state: FortranState): void {
  if (sign === '(') state.depth++
  else if (sign === ')') state.depth = Math.max(0, state.depth - 1)
  else if (state.depth > 0) return
  else if (sign === '=' || sign === '=>' || sign === '::' || (sign === ':' && state.keyword === 'only')) {
    state.inOperands = true
  } else if (sign === ',' && !TAKES_NAMES.test(state.keyword)) state.keyword = ''
}

function wordKind(word: string, code: string, end: number, state: FortranState): FortranTokenKind {
  const isKeyword = (KEYWORDS.has(word) || TYPE_WORDS.has(word)) && standsAsKeyword(word, code, end, state)
  if (state.depth === 0) {
    state.inOperands ||= !isKeyword && (TYPE_WORDS.has(state.keyword) || TAKES_NAMES.test(state.keyword))
    state.keyword = isKeyword ? word : ''
  }
  if (!isKeyword) return 'name'
  return TYPE_WORDS.has(word) ? 'type' : 'keyword'
}

function standsAsKeyword(word: string, code: string, end: number, state: FortranState): boolean {
  if (state.inOperands) return false
  if (state.depth > 0) return state.keyword === 'intent'
  ASSIGNED.lastIndex = end
  if (ASSIGNED.test(code)) return false
  if (TYPE_WORDS.has(state.keyword)) return FOLLOWS_A_TYPE.test(word)
  if (state.keyword === 'do') return FOLLOWS_DO.test(word)
  return !TAKES_NAMES.test(state.keyword) && !OPENS_PROCEDURE.test(state.keyword)
}
