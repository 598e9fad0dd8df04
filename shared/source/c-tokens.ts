export interface CToken {
  kind: 'name' | 'literal' | 'sign'
  text: string
}

export interface CState {
  inComment: boolean
}

const TOKEN =
  /\/\/.*|\/\*.*?(?:\*\/|$)|("(?:[^"\\]|\\.?)*"?|'(?:[^'\\]|\\.){1,8}'|\.?\d[\w.']*)|([A-Za-z_$][\w$]*)|(::|->|[=!<>]=|\S)/gs

/** The tokens of one line of C or C++, without comments and directives. Moves `state` past the line. */
export function tokenizeCLine(text: string, state: CState): CToken[] {
  if (!state.inComment && text.trimStart().startsWith('#')) return []
  const tokens: CToken[] = []
  for (const [whole, literal, name, sign] of (state.inComment ? `/* ${text}` : text).matchAll(TOKEN)) {
    state.inComment = whole.startsWith('/*') && !whole.slice(2).endsWith('*/')
    if (literal ?? name ?? sign) tokens.push({ kind: name ? 'name' : literal ? 'literal' : 'sign', text: whole })
  }
  return tokens
}
