import type { OutputLine } from '../preprocess/types'
import { braceDepthAfter, type CState, type CToken, tokenizeCLine } from '../source/c-tokens'

export interface PlacedToken extends CToken {
  line: OutputLine
}

const LATER_BRANCH = /^\s*#\s*el/
const OPENS_OR_CLOSES = /^\s*#\s*(if|endif)/

/** The tokens of some lines of C or C++, cut out only as they are asked for. */
export class CTokenStream {
  /** Whether a bracket that is never closed has led to the end. */
  endedInBrackets = false
  private readonly state: CState = { inComment: false, inDirective: false }
  private nextLine = 0
  /** What is left of the last line read, last first. */
  private waiting: PlacedToken[] = []

  constructor(private readonly lines: readonly OutputLine[]) {}

  peek(): PlacedToken | undefined {
    while (this.waiting.length === 0 && this.nextLine < this.lines.length) this.readLine()
    return this.waiting.at(-1)
  }

  next(): PlacedToken | undefined {
    return this.peek() && this.waiting.pop()
  }

  /** What stands between the bracket just taken and its partner. */
  takeBracketed(opener: string, closer: string): PlacedToken[] {
    const inside: PlacedToken[] = []
    for (let depth = 1, token = this.next(); token; token = this.next()) {
      if (token.text === opener) depth++
      else if (token.text === closer && --depth === 0) return inside
      inside.push(token)
    }
    this.endedInBrackets = true
    return inside
  }

  /** Passes the partner of the `{` just taken. */
  skipBraced(): void {
    for (let depth = 1; depth > 0; ) {
      const text = this.waiting.pop()?.text
      if (text === undefined) depth = this.skipLine(depth)
      else if (text === '{') depth++
      else if (text === '}') depth--
    }
  }

  /** Passes the next line, or else cuts it into tokens. Gives the depth of braces then. */
  private skipLine(depth: number): number {
    const line = this.lines[this.nextLine]
    if (!line) {
      this.endedInBrackets = true
      return 0
    }
    const after = braceDepthAfter(line.text, depth, this.state)
    if (after !== undefined) this.nextLine++
    else if (!this.state.inComment && LATER_BRANCH.test(line.text)) this.skipLaterBranches()
    else this.readLine()
    return after ?? depth
  }

  /** In text that is not preprocessed, each branch of a conditional may open the same brace. Only the first counts. */
  private skipLaterBranches(): void {
    for (let open = 1; open > 0 && this.nextLine < this.lines.length; this.nextLine++) {
      const word = OPENS_OR_CLOSES.exec(this.lines[this.nextLine]?.text ?? '')?.[1]
      if (word) open += word === 'if' ? 1 : -1
    }
  }

  private readLine(): void {
    const line = this.lines[this.nextLine++] as OutputLine
    this.waiting = tokenizeCLine(line.text, this.state)
      .map(({ kind, text }) => ({ kind, text, line }))
      .reverse()
  }
}
