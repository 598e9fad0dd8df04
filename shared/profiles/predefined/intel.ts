import type { Language } from '../../source/types'
import type { Profile } from '../types'
import { LINUX, X86_64 } from './gnu'
import { macroTable } from './macro-table'

const IFORT = '__INTEL_COMPILER=2021 __INTEL_COMPILER_UPDATE=13 __INTEL_COMPILER_BUILD_DATE=20240703'
const IFX = '__INTEL_COMPILER=20250100 __INTEL_LLVM_COMPILER=20250100 __INTEL_COMPILER_BUILD_DATE=20250317'
const WINDOWS = '_WIN32 _WIN64 _MT _MSC_EXTENSIONS _M_X64=100 _M_AMD64=100 _MSC_VER=1940 _MSC_FULL_VER=194033811'

export function intelMacros({ base, system }: Profile): Record<string, string> {
  return macroTable(base.startsWith('ifx') ? IFX : IFORT, system === 'windows' ? WINDOWS : `${LINUX} ${X86_64}`)
}

export function microsoftMacros(language: Language): Record<string, string> {
  return macroTable(WINDOWS, '__STDC_HOSTED__', language === 'c++' ? '__cplusplus=199711L _MSVC_LANG=201402L' : '')
}
