import type { Fix } from '../../diagnostics/types'
import type { OutputLine } from '../../preprocess/types'
import { guessForm } from '../../source/guess-form'
import type { Compilation } from '../compilation'
import type { Check } from '../types'
import { FORM_DIRECTIVE } from './form-directive-leak'

const FIXED_COMMENT = /^[c*]/i

export const includeForm: Check = {
  code: 'include-form',
  summary: 'Fixed-form text is included in free form, or the reverse.',
  *find(compilation) {
    if (compilation.result.inclusions.length === 1) return
    for (const [inclusion, lines] of compilation.linesByInclusion()) {
      const setsItsOwnForm = compilation.dialect.vendorDirectives && lines.some(({ text }) => FORM_DIRECTIVE.test(text))
      const readAs = lines[0]?.layout.form
      const writtenIn = inclusion.from && !setsItsOwnForm ? guessForm(textOf(lines)) : undefined
      const telltale = lines.find(({ text }) => guessForm(text) === writtenIn) ?? lines[0]
      if (!writtenIn || writtenIn === readAs || !telltale) continue
      yield {
        at: compilation.place(inclusion, telltale.line),
        message: `This is ${writtenIn}-form text, but it is included in ${readAs} form, and every compiler reads an included file in the form of its includer.`,
        fix: writtenIn === 'fixed' ? withPortableComments(compilation, lines) : undefined,
        explains: ({ file }) => file === inclusion.path,
      }
    }
  },
}

function textOf(lines: readonly OutputLine[]): string {
  return lines.map(({ text }) => text).join('\n')
}

/** If comments are all that tie it to fixed form, `!` makes it good in both. */
function withPortableComments(compilation: Compilation, lines: readonly OutputLine[]): Fix | undefined {
  const code = lines.filter(({ text }) => !FIXED_COMMENT.test(text))
  if (guessForm(textOf(code)) || code.some(({ text }) => text.replace(/!.*/, '').trimEnd().length > 72))
    return undefined
  const edits = lines
    .filter(({ text }) => FIXED_COMMENT.test(text))
    .map(({ inclusion, line }) => compilation.edit(inclusion.path, line, 1, 1, '!'))
  return { kind: 'edit', title: 'Start its comments with !, which both forms take', edits }
}
