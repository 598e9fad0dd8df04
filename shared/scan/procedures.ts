import { type LaidOutLine, readStatements } from '../source/statements'
import { readScopes, type Scope } from './scopes'
import { withoutBlanks } from './squeezed'

const UNNAMED_PROGRAM = 'MAIN'

/** For each line, the innermost procedure or main program around it, spelled as its heading has it. */
export function enclosingProcedures(lines: readonly LaidOutLine[]): (string | undefined)[] {
  const names = new Array<string | undefined>(lines.length).fill(undefined)
  const mark = (scope: Scope): void => {
    const { kind } = scope.heading
    if (kind === 'interface') return
    if (kind === 'program' || kind === 'subroutine' || kind === 'function') {
      const lastLine = scope.last.pieces.at(-1)?.lineIndex ?? scope.last.lineIndex
      names.fill(nameAsWritten(scope), scope.first.lineIndex, lastLine + 1)
    }
    scope.children.forEach(mark)
  }
  readScopes(readStatements(lines)).forEach(mark)
  return names
}

function nameAsWritten({ heading: { name, nameAt }, first }: Scope): string {
  return withoutBlanks(first.code).slice(nameAt, nameAt + name.length) || UNNAMED_PROGRAM
}
