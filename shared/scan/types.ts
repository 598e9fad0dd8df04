import type { Diagnostic } from '../diagnostics/types'

export interface Place {
  file: string
  line: number
}

/** Fortran names are in lower case. */
export interface ProgramUnit extends Place {
  kind: 'program' | 'module' | 'submodule' | 'subroutine' | 'function' | 'entry' | 'block-data'
  /** Empty for an unnamed program or BLOCK DATA; `ancestor:name` for a submodule. */
  name: string
  /** The unit that contains this one; unset for one that the linker sees by its own name. */
  parent?: string
  /** The name given by BIND(C), and that of a C or C++ function. */
  bindName?: string
}

export interface Reference extends Place {
  name: string
}

export interface IncludedFile {
  path: string
  kind: 'directive' | 'fortran-include'
  /** As the including line spells it. */
  name: string
  loosely: boolean
  from: Place
}

/** What one source holds and needs, read from its preprocessed text. Plain data. */
export interface FileFacts {
  path: string
  units: ProgramUnit[]
  /** Modules used and not intrinsic; a submodule uses its parent, as `ancestor` or `ancestor:parent`. */
  uses: Reference[]
  /** Names that may be routines of another file: called, declared EXTERNAL or in an interface. First use of each. */
  calls: Reference[]
  /** Named COMMON blocks, by which a BLOCK DATA is needed. */
  commons: string[]
  /** Every file read, nested ones too. */
  includes: IncludedFile[]
  /** Those of preprocessing. */
  diagnostics: Diagnostic[]
}
