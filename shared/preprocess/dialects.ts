import type { DialectName } from './types'

/** Everything in which one preprocessor differs from another. */
export interface Dialect {
  /**
   * `traditional` replaces text character by character. The others split it into that language's tokens first, and
   * `fortran` also spares comments and continues lines that grow too long.
   */
  scanning: 'traditional' | 'c' | 'fortran'
  /** Whether `##` joins its neighbours. */
  pastes: boolean
  variadics: boolean
  /** Whether `#DEFINE` is `#define`. */
  directivesIgnoreCase: boolean
  /** How `#if` is read: as C, as C with no `$` in names and no constant unsigned by size, or with `.AND.` and its kin. */
  conditions: 'traditional' | 'c' | 'fortran'
  /** Whether `!` starts a comment in a `#define`. If not, the comment is part of the macro. */
  bangEndsDefinition: boolean
  /** What a C comment leaves between its neighbours. */
  commentGap: '' | ' '
  /** Whether C comments outside directives stay in the output. */
  keepsComments: boolean
  /** What becomes of a call with too few or too many arguments. */
  wrongArgumentCount: 'error' | 'left'
  /** How `__FILE__` spells a relative path: as given, with `./` before it, or without its folder. */
  fileMacro: 'path' | 'dotted' | 'name'
  /** Whether it has GNU's `__COUNTER__`, `__BASE_FILE__`, `__has_include` and the like. */
  gnuBuiltIns: boolean
  /** What becomes of `#pragma` and `#ident` lines. */
  pragmas: 'kept' | 'dropped' | 'refused'
  /** Whether the letters of FORMAT and IMPLICIT statements are safe from macros. */
  sparesFormats: boolean
  /** Whether `!DEC$ IF`, `!DIR$ FREEFORM` and their kin are obeyed. */
  vendorDirectives: boolean
  /** Where Fortran INCLUDE looks before the include folders. */
  fortranIncludeStart: readonly ('includer' | 'main' | 'working-folder')[]
}

const gfortran: Dialect = {
  scanning: 'traditional',
  pastes: false,
  variadics: false,
  directivesIgnoreCase: false,
  conditions: 'traditional',
  bangEndsDefinition: false,
  fileMacro: 'path',
  commentGap: '',
  keepsComments: false,
  wrongArgumentCount: 'error',
  gnuBuiltIns: true,
  pragmas: 'kept',
  sparesFormats: false,
  vendorDirectives: false,
  fortranIncludeStart: ['main'],
}

const flang: Dialect = {
  ...gfortran,
  scanning: 'fortran',
  pastes: true,
  variadics: true,
  directivesIgnoreCase: true,
  conditions: 'fortran',
  pragmas: 'refused',
  wrongArgumentCount: 'left',
  fileMacro: 'dotted',
  gnuBuiltIns: false,
  fortranIncludeStart: ['includer', 'working-folder'],
}

export const DIALECTS: Record<DialectName, Dialect> = {
  gfortran,
  flang,
  intel: {
    ...flang,
    bangEndsDefinition: true,
    commentGap: ' ',
    wrongArgumentCount: 'error',
    fileMacro: 'path',
    pragmas: 'dropped',
    sparesFormats: true,
    vendorDirectives: true,
    fortranIncludeStart: ['includer', 'main', 'working-folder'],
  },
  'iso-c': { ...gfortran, scanning: 'c', conditions: 'c', pastes: true, variadics: true, commentGap: ' ' },
  fpt: { ...gfortran, pastes: true, keepsComments: true, fileMacro: 'name', fortranIncludeStart: ['includer', 'main'] },
}
