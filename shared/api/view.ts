import { z } from 'zod'
import type { Explanation, Macro } from '../preprocess/types'
import type { Location } from '../source/types'
import type { Comparison, FileView, IncludeNode, MacroInForce, Switch, TextMatches, Verification } from '../view/types'
import { lineOrColumn, path, selection, takes } from './request'

/** `context` is the source through which an include file is seen; the first that reads it by default. */
const file = { path, selection, context: path.optional() }
const position = { ...file, line: lineOrColumn, column: lineOrColumn }

export const viewRequests = {
  /** A newer request of this name cancels one that has not started. */
  'view.file': takes(file).gives<FileView>(),
  'view.verify': takes(file).gives<Verification>(),
  /** With a column inside a macro call, that call alone; otherwise the whole line. */
  'view.explain': takes({ ...position, column: lineOrColumn.optional() }).gives<Explanation>(),
  'view.macros': takes({ ...file, line: lineOrColumn.optional() }).gives<MacroInForce[]>(),
  'view.macroUses': takes({ name: z.string() }).gives<TextMatches>(),
  /** The macro under the position, as it is at that line, and what the call there becomes. */
  'view.hover': takes(position).gives<{ macro: Macro; expansion?: string } | null>(),
  /** Of the macro, include, module or procedure under the position; the likeliest first. */
  'view.definition': takes(position).gives<Location[]>(),
  'view.includeTree': takes(file).gives<IncludeNode>(),
  'view.switches': takes({ selection }).gives<Switch[]>(),
  'view.compare': takes({ path, left: selection, right: selection }).gives<Comparison>(),
  'view.differingFiles': takes({ left: selection, right: selection }).gives<{ path: string; lines: number }[]>(),
}
