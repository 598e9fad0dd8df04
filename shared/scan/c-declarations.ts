import type { OutputLine } from '../preprocess/types'
import type { CToken } from '../source/c-tokens'
import { CTokenStream, type PlacedToken } from './c-token-stream'

/** One declaration or definition outside any function. */
export interface CDeclaration {
  /** What stands outside its braces, without attributes. */
  head: PlacedToken[]
  /** What stands inside them: a function's body, a class's members, an initializer. */
  body: PlacedToken[]
  isFunctionBody: boolean
  inUnnamedNamespace: boolean
}

const ATTRIBUTE = /^(?:__attribute__|__declspec|__asm__|__asm|asm|alignas|_Alignas)$/

export interface CDeclarations {
  declarations: CDeclaration[]
  /** Whether the text ends between two declarations, outside any unnamed namespace: what follows can be read alone. */
  endsCleanly: boolean
}

/**
 * Cuts C or C++ into its outermost declarations, looking through namespaces and `extern "C"` blocks.
 * With `headsOnly` every body is left empty, which spares reading most of the text.
 */
export function readCDeclarations(lines: readonly OutputLine[], headsOnly = false): CDeclarations {
  const tokens = new CTokenStream(lines)
  const declarations: CDeclaration[] = []
  const unnamedBlocks: boolean[] = []
  let head: PlacedToken[] = []
  let body: PlacedToken[] = []
  const finish = (isFunctionBody: boolean): void => {
    declarations.push({ head, body, isFunctionBody, inUnnamedNamespace: unnamedBlocks.at(-1) ?? false })
    head = []
    body = []
  }
  for (let token = tokens.next(); token; token = tokens.next()) {
    if (token.kind === 'name' && tokens.peek()?.text === '(' && ATTRIBUTE.test(token.text)) {
      tokens.next()
      tokens.takeBracketed('(', ')')
    } else if (token.text === '}') unnamedBlocks.pop()
    else if (token.text === ';' && !awaitsOldStyleBody(head)) finish(false)
    else if (token.text !== '{') head.push(token)
    else if (opensBlock(head)) {
      unnamedBlocks.push(unnamedBlocks.at(-1) || head.at(-1)?.text === 'namespace')
      head = []
    } else {
      if (headsOnly) tokens.skipBraced()
      else body = tokens.takeBracketed('{', '}')
      if (isFunctionHead(head)) finish(true)
      else head.push(token)
    }
  }
  return { declarations, endsCleanly: !tokens.endedInBrackets && head.length === 0 && !unnamedBlocks.includes(true) }
}

/** The index of the bracket that closes the one at `open`. */
export function closing(tokens: readonly CToken[], open: number, closer: string): number {
  const opener = tokens[open]?.text
  for (let at = open, depth = 0; at < tokens.length; at++) {
    const text = tokens[at]?.text
    if (text === opener) depth++
    else if (text === closer && --depth === 0) return at
  }
  return tokens.length
}

function opensBlock([first, second, third]: readonly CToken[]): boolean {
  if (first?.text === 'extern') return second?.kind === 'literal' && !third
  return first?.text === 'namespace' || second?.text === 'namespace'
}

function isFunctionHead(head: readonly CToken[]): boolean {
  return head.at(-1)?.text !== '=' && head.some(({ text }) => text === '(')
}

/** K&R C declares the parameters between the list and the body: `f(a, n) double *a; int n; { … }`. */
function awaitsOldStyleBody(head: readonly CToken[]): boolean {
  const open = head.findIndex(({ text }) => text === '(')
  const close = open < 0 ? -1 : closing(head, open, ')')
  if (close <= open + 1 || head[close + 1]?.kind !== 'name') return false
  const parameters = head.slice(open + 1, close)
  if (!parameters.every(({ kind, text }, index) => (index % 2 === 0 ? kind === 'name' : text === ','))) return false
  const latest = head.slice(
    Math.max(
      close,
      head.findLastIndex(({ text }) => text === ';'),
    ),
  )
  return latest.some((token) => token.kind === 'name' && parameters.some(({ text }) => text === token.text))
}
