import type { Inclusion, OutputLine } from '../preprocess/types'
import type { Layout, SourceFile } from '../source/types'

/** A brace, or else text in which none counts: a comment, a literal or a directive. */
const MARK =
  /[{}]|\/\*[\s\S]*?(?:\*\/|$)|\/\/.*|"(?:[^"\\\n]|\\[\s\S])*"?|'(?:[^'\\\n]|\\.){1,8}'|#[ \t]*(\w*)(?:[^\\\n/]|\\[\s\S]|\/(?!\*))*/g
/** What a namespace or an `extern "C"` block holds is outside any function too. */
const OPENS_BLOCK = /\bnamespace\b|\bextern\s*"[^"]*"\s*$/
const LAYOUT: Layout = { form: 'free', lineLength: 0 }

/** C or C++ as written, with nothing between its braces and without comments and directives: a fraction of the text. */
export function cOutline({ path, text }: SourceFile): OutputLine[] {
  const outline = new Outline(path, text)
  const branches = new Branches()
  let depth = 0
  let from = 0
  MARK.lastIndex = 0
  for (let match = MARK.exec(text); match; match = MARK.exec(text)) {
    const { 0: mark, 1: directive, index } = match
    if (mark[0] === '"' || mark[0] === "'") continue
    const isOutside = depth === 0 && !branches.skipping
    if (isOutside) outline.keep(from, index)
    from = index + mark.length
    if (directive !== undefined) branches.pass(directive, depth)
    if (branches.skipping || (mark !== '{' && mark !== '}')) continue
    if (mark === '}') depth = Math.max(depth - 1, 0)
    else if (depth > 0 || !OPENS_BLOCK.test(outline.head)) depth++
    if (isOutside || depth === 0) outline.keepBrace(index)
  }
  if (depth === 0 && !branches.skipping) outline.keep(from, text.length)
  return outline.lines
}

/** Each branch of a conditional may open the same brace. Once one has changed the depth, the others are passed over. */
class Branches {
  private readonly depths: number[] = []
  /** How many conditionals were open where the passing over began. */
  private skippedFrom = 0

  get skipping(): boolean {
    return this.skippedFrom > 0
  }

  pass(directive: string, depth: number): void {
    const { depths } = this
    if (directive.startsWith('if')) depths.push(depth)
    else if (directive.startsWith('el') && !this.skipping && depth !== depths.at(-1)) this.skippedFrom = depths.length
    else if (directive === 'endif') {
      if (depths.length === this.skippedFrom) this.skippedFrom = 0
      depths.pop()
    }
  }
}

class Outline {
  readonly lines: OutputLine[] = []
  /** What has been kept of the present declaration. */
  head = ''
  private readonly inclusion: Inclusion
  private line = 1
  private lineEnd: number

  constructor(
    path: string,
    private readonly text: string,
  ) {
    this.inclusion = { path, kind: 'main', seenByPreprocessor: false }
    this.lineEnd = this.endOfLine(0)
  }

  keep(from: number, to: number): void {
    for (let at = from; at < to; at = this.lineEnd + 1) {
      for (; this.lineEnd < at; this.line++) this.lineEnd = this.endOfLine(this.lineEnd + 1)
      const text = this.text.slice(at, Math.min(to, this.lineEnd)).trim()
      if (text === '') continue
      this.lines.push({ text, inclusion: this.inclusion, line: this.line, layout: LAYOUT })
      const semicolon = text.lastIndexOf(';')
      this.head = semicolon < 0 ? `${this.head} ${text}` : text.slice(semicolon + 1)
    }
  }

  keepBrace(at: number): void {
    this.keep(at, at + 1)
    this.head = ''
  }

  private endOfLine(from: number): number {
    const end = this.text.indexOf('\n', from)
    return end < 0 ? this.text.length : end
  }
}
