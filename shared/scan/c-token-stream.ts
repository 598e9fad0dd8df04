import type { OutputLine } from '../preprocess/types'
import { type CState, type CToken, isInertCLine, tokenizeCLine } from '../source/c-tokens'

export interface PlacedToken extends CToken {
  line: OutputLine
}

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
      if (text === '{') depth++
      else if (text === '}') depth--
      else if (text === undefined && !this.readLineOfBraces()) {
        this.endedInBrackets = true
        return
      }
    }
  }

  /** False at the end of the text. */
  private readLineOfBraces(): boolean {
    const { lines, state } = this
    while (this.nextLine < lines.length && isInertCLine((lines[this.nextLine] as OutputLine).text, state))
      this.nextLine++
    if (this.nextLine === lines.length) return false
    this.readLine()
    return true
  }

  private readLine(): void {
    const line = this.lines[this.nextLine++] as OutputLine
    this.waiting = tokenizeCLine(line.text, this.state)
      .map(({ kind, text }) => ({ kind, text, line }))
      .reverse()
  }
}
