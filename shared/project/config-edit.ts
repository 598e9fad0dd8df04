import { applyEdits, type FormattingOptions, findNodeAtLocation, modify, parseTree } from 'jsonc-parser'
import type { ConfigEdit } from '../api/workspace'
import { Refusal } from '../refusal'
import { configError, parseConfig } from './config'
import { PROJECT_FILE, PROJECT_FILE_VERSION } from './schema'

const NEW_FILE = `{\n  "version": ${PROJECT_FILE_VERSION}\n}\n`

/** The project file's text after `edits`, with its comments, unknown keys and indentation kept. */
export function editConfigText(text: string, edits: readonly ConfigEdit[]): string {
  const { problems } = parseConfig(text)
  const problem = configError(problems)
  if (problem) throw new Refusal('bad-input', `${PROJECT_FILE} was left as it is: ${problem.message}`, problems)

  const edited = edits.reduce(applyEdit, parseTree(text) ? text : text + NEW_FILE)
  const newProblem = configError(parseConfig(edited).problems)
  if (newProblem) throw new Refusal('bad-input', `This setting was not saved: ${newProblem.message}`)
  return edited
}

function applyEdit(text: string, { at, value }: ConfigEdit): string {
  const tree = parseTree(text)
  const removesNothing = value === undefined && !(tree && findNodeAtLocation(tree, [...at]))
  if (removesNothing) return text
  try {
    return applyEdits(text, modify(text, [...at], value, { formattingOptions: indentationOf(text) }))
  } catch {
    throw new Refusal('bad-input', `This setting was not saved: ${PROJECT_FILE} has no place for ${at.join('.')}.`)
  }
}

function indentationOf(text: string): FormattingOptions {
  const indent = /^([ \t]+)"/m.exec(text)?.[1] ?? '  '
  return { insertSpaces: !indent.startsWith('\t'), tabSize: indent.length, eol: '\n' }
}
