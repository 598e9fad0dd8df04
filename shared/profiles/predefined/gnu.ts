import type { Language } from '../../source/types'
import type { Profile } from '../types'
import { macroTable, sizeMacros } from './macro-table'

type System = Profile['system']

export const EVERY_GCC = `__CHAR_BIT__=8 __FINITE_MATH_ONLY__=0
  __ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321 __ORDER_PDP_ENDIAN__=3412
  __BYTE_ORDER__=__ORDER_LITTLE_ENDIAN__ __FLOAT_WORD_ORDER__=__ORDER_LITTLE_ENDIAN__
  __ATOMIC_RELAXED=0 __ATOMIC_CONSUME __ATOMIC_ACQUIRE=2 __ATOMIC_RELEASE=3 __ATOMIC_ACQ_REL=4 __ATOMIC_SEQ_CST=5`

/** What <limits.h> is made from, where C's types are as wide on every target. */
export const COMMON_LIMITS = '__SCHAR_MAX__=0x7f __SHRT_MAX__=0x7fff __LONG_LONG_MAX__=0x7fffffffffffffffLL'

export const X86_64 = '__x86_64 __x86_64__ __amd64 __amd64__ __SSE2__'
export const LINUX = 'linux unix __linux __linux__ __gnu_linux__ __unix __unix__ __ELF__'
const MINGW = 'WIN32 WIN64 WINNT _WIN32 _WIN64 __WIN32 __WIN32__ __WIN64 __WIN64__ __MINGW32__ __MINGW64__ __MSVCRT__'

const GFORTRAN = `__GFORTRAN__ _LANGUAGE_FORTRAN __STDC_HOSTED__=0 __NO_MATH_ERRNO__ __GFC_REAL_10__ __GFC_REAL_16__
  __GFC_INT_1__ __GFC_INT_2__ __GFC_INT_8__ __GFC_INT_16__`

const BY_LANGUAGE: Partial<Record<Language, string>> = {
  c: '__STDC_VERSION__=201710L',
  'c++': '__cplusplus=201703L __GNUG__=12',
  assembly: '__ASSEMBLER__',
}

/** What every front end of GCC 12 on x86-64 has. */
function gcc12(system: System): string[] {
  const windows = system === 'windows'
  return [
    EVERY_GCC,
    '__GNUC__=12 __GNUC_PATCHLEVEL__=0 __BIGGEST_ALIGNMENT__=16',
    sizeMacros({ SHORT: 2, INT: 4, LONG: windows ? 4 : 8, LONG_LONG: 8, POINTER: 8, SIZE_T: 8 }),
    sizeMacros({ FLOAT: 4, DOUBLE: 8, LONG_DOUBLE: 16 }),
    windows
      ? '__GNUC_MINOR__=0 __VERSION__="12.0.0" __pic__ __PIC__'
      : '__GNUC_MINOR__=2 __VERSION__="12.2.0" __pic__=2 __PIC__=2 __pie__=2 __PIE__=2 _LP64 __LP64__',
  ]
}

/** gfortran names neither its system nor its processor. */
export function gfortranMacros(system: System): Record<string, string> {
  return macroTable(...gcc12(system), GFORTRAN)
}

export function gccMacros(language: Language, system: System): Record<string, string> {
  const platform = system === 'windows' ? MINGW : LINUX
  const limits = `${COMMON_LIMITS} __INT_MAX__=0x7fffffff __LONG_MAX__=${system === 'windows' ? '0x7fffffffL' : '0x7fffffffffffffffL'}`
  return macroTable(...gcc12(system), '__STDC__ __STDC_HOSTED__', limits, X86_64, platform, BY_LANGUAGE[language] ?? '')
}
