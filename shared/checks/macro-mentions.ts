import type { Statement } from '../source/statements'
import { NAME } from '../view/words'

export interface Mention {
  name: string
  statement: Statement
  offset: number
}

const DECLARES =
  /^\s*(?:integer|real|double|complex|logical|character|byte|type\s*\(|dimension|common|external|namelist|use\b)/i
const NAMES_A_ROUTINE = /^\s*(?:[\w*() ]*?\b(?:subroutine|function)|entry|program|module)\b/i

/**
 * The first place where one of `macros` stands in statements that no preprocessor saw. A name that the
 * program declares or assigns to is its own variable, and the likeness is chance.
 */
export function firstMacroMention(
  among: readonly Statement[],
  all: readonly Statement[],
  macros: ReadonlySet<string>,
): Mention | undefined {
  if (macros.size === 0) return undefined
  const found = mentions(among, (name) => macros.has(name))
  const wanted = new Set(found.map(({ name }) => name.toLowerCase()))
  const owned = wanted.size === 0 ? [] : mentions(all, (name) => wanted.has(name.toLowerCase())).filter(isOwnName)
  const ownNames = new Set(owned.map(({ name }) => name.toLowerCase()))
  return found.find(({ name }) => !ownNames.has(name.toLowerCase()))
}

function mentions(statements: readonly Statement[], isWanted: (name: string) => boolean): Mention[] {
  return statements.flatMap((statement) =>
    [...statement.code.matchAll(NAME)]
      // Not the exponent of 1.D0, a component, or an operator such as .EQ.
      .filter(
        ({ 0: name, index }) =>
          isWanted(name) && !/[\d%]$|\d\.$/.test(statement.code.slice(Math.max(index - 2, 0), index)),
      )
      .map(({ 0: name, index }) => ({ name, statement, offset: index })),
  )
}

function isOwnName({ name, statement: { code }, offset }: Mention): boolean {
  const [before, after] = [code.slice(0, offset), code.slice(offset + name.length)]
  if (/^\s*(?:\([^()]*\)\s*)?=(?!=)/.test(after) || /\bcall\s*$/i.test(before) || NAMES_A_ROUTINE.test(before))
    return true
  const isInBrackets = before.split('(').length > before.split(')').length
  return DECLARES.test(before) && !isInBrackets && !/[=*]\s*$|=[^,]*$/.test(before)
}
