import type { Diagnostic } from '../../diagnostics/types'
import type { Removal } from '../../preprocess/types'
import { NAME } from '../../view/words'
import type { Compilation } from '../compilation'
import { holdsCode, isInComment } from '../lines'
import type { Check, Finding } from '../types'

const WHO = "gfortran's preprocessor knows nothing of Fortran comments; those of Intel and flang do, and keep the code."

export const commentSwallowsCode: Check = {
  code: 'comment-swallows-code',
  summary: 'A /* or a final backslash in a Fortran comment makes the preprocessor drop code.',
  *find(compilation) {
    for (const removal of compilation.result.removals) {
      const { inclusion, line, column, endLine } = removal
      const startsInComment =
        endLine > line && isInComment(compilation.written(inclusion.path, line), compilation.options.layout, column - 1)
      const lost = startsInComment ? lostLines(compilation, removal) : []
      if (lost.length > 0) yield findingOf(compilation, removal, lost)
    }
  },
}

function lostLines(compilation: Compilation, { inclusion, line, endLine }: Removal): number[] {
  const isDead = compilation.result.deadBranches.some(
    (branch) => branch.inclusion === inclusion && branch.first <= line && line <= branch.last,
  )
  return Array.from({ length: endLine - line }, (_, index) => line + 1 + index).filter((number) => {
    const text = compilation.written(inclusion.path, number)
    return isDead ? text.startsWith('#') : holdsCode(text, compilation.options.layout) && text.trim() !== '*/'
  })
}

function findingOf(
  compilation: Compilation,
  { kind, inclusion, line, column, endLine }: Removal,
  lost: readonly number[],
): Finding {
  const { path } = inclusion
  const which = lost.length === 1 ? `line ${lost[0]} is` : `${lost.length} lines of code, from line ${lost[0]}, are`
  const lostNames = new Set(lost.flatMap((number) => compilation.written(path, number).toLowerCase().match(NAME) ?? []))
  const explains = ({ file, line: at = 0, message }: Diagnostic): boolean =>
    (file === path && line <= at && at <= endLine + 1) ||
    lostNames.has(/['‘](\w+)['’]/.exec(message)?.[1]?.toLowerCase() ?? '')
  const insert = (title: string, text: string): Finding['fix'] => ({
    kind: 'edit',
    title,
    edits: [compilation.edit(path, line, column + 1, 0, text)],
  })
  if (kind === 'backslash') {
    return {
      at: compilation.span(inclusion, line, column, column + 1),
      message: `This backslash joins the next line to the comment, so ${which} never compiled. ${WHO}`,
      fix: insert('Put a full stop after the backslash', '.'),
      explains,
    }
  }
  return {
    at: compilation.span(inclusion, line, column, column + 2),
    message: `This /* opens a C comment that runs to line ${endLine}, so ${which} never compiled. ${WHO}`,
    fix: insert('Put a blank between / and *', ' '),
    explains,
  }
}
