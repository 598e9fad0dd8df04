import { checkNesting } from '../limits'
import { textOf } from '../pieces'
import { isSignificant, type Token } from './token'

/** The lines after the one being expanded, for a call that runs on. */
export interface FollowingLines {
  /** Whether the next token of the file is an opening bracket. Reads nothing. */
  startWithBracket(): boolean
  read(): Token[] | undefined
}

interface Context {
  tokens: readonly Token[]
  at: number
  macro?: string
}

/** Tokens to be scanned: those of a line or an argument, and above them the replacements that are being rescanned. */
export class TokenStream {
  private readonly contexts: Context[]

  constructor(
    tokens: readonly Token[],
    /** The macros whose replacements are open, here or in the streams around this one. */
    readonly open: Set<string>,
    private readonly following?: FollowingLines,
  ) {
    this.contexts = [{ tokens, at: 0 }]
  }

  push(tokens: readonly Token[], macro?: string): void {
    checkNesting(this.contexts.push({ tokens, at: 0, macro }))
    if (macro) this.open.add(macro)
  }

  next(): Token | undefined {
    for (let context = this.contexts.at(-1); context; context = this.contexts.at(-1)) {
      const token = context.tokens[context.at++]
      if (token) return token.type === 'name' && this.open.has(token.text) ? { ...token, painted: true } : token
      this.contexts.pop()
      if (context.macro) this.open.delete(context.macro)
    }
    return undefined
  }

  /** The next token, going on into the following lines. */
  nextInCall(): Token | undefined {
    for (;;) {
      const token = this.next()
      const line = token ? undefined : this.following?.read()
      if (!line) return token
      this.contexts.push({ tokens: line, at: 0 })
    }
  }

  /** The next token that is not white space, still unread. */
  peek(): Token | undefined {
    for (let depth = this.contexts.length - 1; depth >= 0; depth--) {
      const { tokens = [], at = 0 } = this.contexts[depth] ?? {}
      for (let index = at; index < tokens.length; index++) {
        const token = tokens[index]
        if (token && isSignificant(token)) return token
      }
    }
    return undefined
  }

  bracketFollows(): boolean {
    const token = this.peek()
    return token ? token.text === '(' : this.following?.startWithBracket() === true
  }

  unreadText(): string {
    return this.contexts.reduce((text, { tokens, at }) => textOf(tokens.slice(at)) + text, '')
  }
}
