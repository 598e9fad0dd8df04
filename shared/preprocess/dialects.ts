import type { DialectName } from './types'

/** Everything in which one preprocessor differs from another. */
export interface Dialect {
  /** `traditional` replaces text character by character; the others split it into that language's tokens first. */
  scanning: 'traditional' | 'c' | 'fortran'
  /** Whether `##` joins its neighbours. */
  pastes: boolean
  variadics: boolean
  /** Whether `#DEFINE` is `#define`. */
  directivesIgnoreCase: boolean
  /** How `#if` is read: as C, or with `.AND.`, `.EQ.`, `**` and the like as well. */
  conditions: 'c' | 'fortran'
  /** What `!` does in a `#define`. */
  bangEndsDefinition: boolean
  fileMacro: 'path' | 'name'
  /** Whether `#pragma` and `#ident` lines reach the compiler. */
  keepsPragmas: boolean
  /** Whether the letters of FORMAT and IMPLICIT statements are safe from macros. */
  sparesFormats: boolean
  /** Whether a line that macros made too long is continued. */
  continuesLongLines: boolean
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
  conditions: 'c',
  bangEndsDefinition: false,
  fileMacro: 'path',
  keepsPragmas: true,
  sparesFormats: false,
  continuesLongLines: false,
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
  keepsPragmas: false,
  continuesLongLines: true,
  fortranIncludeStart: ['includer', 'working-folder'],
}

export const DIALECTS: Record<DialectName, Dialect> = {
  gfortran,
  flang,
  intel: {
    ...flang,
    bangEndsDefinition: true,
    sparesFormats: true,
    vendorDirectives: true,
    fortranIncludeStart: ['includer', 'main', 'working-folder'],
  },
  'iso-c': { ...gfortran, scanning: 'c', pastes: true, variadics: true },
  fpt: { ...gfortran, pastes: true, fileMacro: 'name', fortranIncludeStart: ['includer', 'main'] },
}
