import type { Diagnostic } from '../diagnostics/types'
import type { Language, Layout } from '../source/types'

export type DialectName = 'gfortran' | 'intel' | 'flang' | 'iso-c' | 'fpt'

export type MacroOrigin =
  | { kind: 'predefined' | 'profile' | 'target' | 'command-line' | 'what-if' }
  | { kind: 'file'; file: string; line: number }

/** A `-D` or `-U`. */
export interface MacroSetting {
  /** May carry parameters, as in `MAX(a,b)`. */
  name: string
  /** Null undefines the macro. */
  value: string | null
  origin: MacroOrigin
}

export interface Macro {
  name: string
  /** Unset for an object-like macro. */
  parameters?: string[]
  value: string
  origin: MacroOrigin
}

export interface PreprocessOptions {
  language: Language
  layout: Layout
  dialect: DialectName
  /** Whether `#` directives and macros are handled. INCLUDE lines and `!DEC$` do not depend on it. */
  enabled: boolean
  /** Predefined ones first; a later one wins. */
  macros: readonly MacroSetting[]
  includeDirs: readonly string[]
  systemIncludeDirs: readonly string[]
  /** Whether `__FUNCTION__` names the enclosing procedure. */
  functionMacro: boolean
  /** Whether the compiler's system ignores case in paths and reads `\` as `/`. */
  windowsPaths: boolean
}

/** One reading of one file. A header included twice has two. */
export interface Inclusion {
  path: string
  kind: 'main' | 'directive' | 'fortran-include'
  /** Unset for the main file. */
  from?: {
    inclusion: Inclusion
    line: number
    /** As the including line spells it. */
    name: string
    /** Whether it was found only by ignoring case or by reading `\` as `/`. */
    loosely: boolean
  }
  /** False under a Fortran INCLUDE, whose text the compiler reads after its preprocessor has run. */
  seenByPreprocessor: boolean
}

export interface OutputLine {
  text: string
  inclusion: Inclusion
  /** The line of `inclusion.path` that this one starts on. */
  line: number
  /** The layout in force here; a vendor directive can change it within a file. */
  layout: Layout
}

export interface Preprocessed {
  path: string
  /** What the compiler parses. The text of a Fortran INCLUDE follows its INCLUDE line. */
  lines: OutputLine[]
  /** In reading order; the first is the main file. */
  inclusions: Inclusion[]
  diagnostics: Diagnostic[]
}

/** One macro replaced. */
export interface ExpansionStep {
  macro: string
  /** The whole text before and after the step. */
  from: string
  to: string
  /** Where the call stands in `from`, and its replacement in `to`. */
  call: { from: number; to: number }
  replacement: { from: number; to: number }
  origin: MacroOrigin
}

export interface ConditionExplanation {
  file: string
  line: number
  /** The directive as written. */
  directive: string
  /** The expression before the first step. */
  expression: string
  steps: ExpansionStep[]
  /** Names asked about with `defined` or `#ifdef`. */
  tested: { name: string; macro?: Macro }[]
  /** Names left after expansion, which counted as 0. */
  zeroNames: string[]
  value: boolean
}

export interface Explanation {
  file: string
  line: number
  text: string
  active: boolean
  steps: ExpansionStep[]
  /** Set when the line is a condition that was evaluated. */
  value?: boolean
  /** On a condition, itself. On a dead line, those that killed it: its own false one, or an earlier true branch. */
  conditions: ConditionExplanation[]
}
