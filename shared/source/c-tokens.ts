export interface CToken {
  kind: 'name' | 'literal' | 'sign'
  text: string
}

export interface CState {
  inComment: boolean
  /** Whether the last line was a directive that ended in a backslash. */
  inDirective?: boolean
}

const TOKEN =
  /[A-Za-z_$][\w$]*|\/\/.*|\/\*.*?(?:\*\/|$)|"(?:[^"\\]|\\.?)*"?|'(?:[^'\\]|\\.){1,8}'|\.?\d[\w.']*|::|->|[=!<>]=|\S/gs

/** The tokens of one line of C or C++, without comments and directives. Moves `state` past the line. */
export function tokenizeCLine(line: string, state: CState): CToken[] {
  if (state.inComment && !state.inDirective && !line.includes('*/')) return []
  const tokens: CToken[] = []
  const isDirective = state.inDirective || (!state.inComment && line.trimStart().startsWith('#'))
  state.inDirective = isDirective && line.endsWith('\\')
  for (const text of (state.inComment ? `/* ${line}` : line).match(TOKEN) ?? []) {
    const isComment = text[0] === '/' && (text[1] === '*' || text[1] === '/')
    state.inComment = isComment && text[1] === '*' && !text.slice(2).endsWith('*/')
    if (!isComment) tokens.push({ kind: kindOf(text), text })
  }
  return isDirective ? [] : tokens
}

function kindOf(text: string): CToken['kind'] {
  const first = text.charAt(0)
  if ((first >= 'a' && first <= 'z') || (first >= 'A' && first <= 'Z') || first === '_' || first === '$') return 'name'
  const isNumber = (first >= '0' && first <= '9') || (first === '.' && text.length > 1)
  return isNumber || first === '"' || first === "'" ? 'literal' : 'sign'
}
