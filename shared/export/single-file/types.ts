import type { OutputLine } from '../../preprocess/types'
import type { SourceForm } from '../../source/types'

/*
 * Compilers count columns in bytes, and a string means its bytes. So the text in this folder has one character for
 * each byte of its source file's encoding.
 */

/** A line that the compiler would read. */
export interface SourceLine {
  text: string
  origin: OutputLine
  /** For each byte, its character's offset in `origin.text`. Unset when they are the same. */
  offsets?: number[]
  /** Set when the text stays only as a comment. */
  retired?: boolean
}

/** One byte of a statement. */
export interface Cell {
  char: string
  /** Whether it is in a string or in Hollerith text. */
  literal: boolean
  /** Tells the lines of one program unit apart, and orders them. */
  row: number
  line: SourceLine
  offset: number
}

export interface Comment {
  kind: 'comment'
  row: number
  line: SourceLine
  /** What follows the comment sign; unset for an empty line. */
  text?: string
  /** The sign, with the blanks before it. */
  lead: string
  /** Whether it follows code on its line. */
  trailing: boolean
}

export interface Statement {
  kind: 'statement'
  row: number
  line: SourceLine
  /** Empty for plain code; else `!$` or the start of a directive, such as `!$OMP`. */
  sentinel: string
  label: Cell[]
  cells: Cell[]
  /** What stands beside and between its lines. */
  asides: Item[]
}

export type Item = Comment | Statement

export interface Shape {
  form: SourceForm
  lineLength: number
}

/** Bytes of a merged line that were copied from one place. */
export interface Run {
  at: number
  length: number
  line: SourceLine
  offset: number
}

export interface MergedLine {
  text: string
  runs: Run[]
}
