import { Refusal } from '../refusal'
import { avr } from './compilers/avr'
import type { Compiler } from './compilers/compiler'
import { flang } from './compilers/flang'
import { fpt } from './compilers/fpt'
import { gfortran, mingw } from './compilers/gfortran'
import { intelLinux } from './compilers/intel'
import { intelWindows } from './compilers/intel-windows'
import type { Profile } from './types'

interface BuiltIn extends Pick<Profile, 'title' | 'family' | 'system' | 'compilers' | 'mcu'> {
  compiler: Compiler
  archiver?: string
  /** What turns an ELF file into a HEX file. */
  objcopy?: string
}

export const MINGW_PREFIX = 'x86_64-w64-mingw32-'

function gnuCCompilers(prefix = ''): Profile['compilers'] {
  return { c: `${prefix}gcc`, 'c++': `${prefix}g++`, assembly: `${prefix}gcc` }
}

function intelOnWindows(fortran: string, c: string): BuiltIn {
  const compilers = { fortran, c, 'c++': c }
  return {
    title: `Windows ${fortran}`,
    family: 'intel',
    system: 'windows',
    compiler: intelWindows,
    compilers,
    archiver: 'lib',
  }
}

function intelOnLinux(fortran: string, cCompilers: Profile['compilers']): BuiltIn {
  const compilers = { fortran, ...cCompilers }
  return {
    title: `Linux ${fortran}`,
    family: 'intel',
    system: 'linux',
    compiler: intelLinux,
    compilers,
    archiver: 'ar',
  }
}

export const BUILT_IN: ReadonlyMap<string, BuiltIn> = new Map(
  Object.entries<BuiltIn>({
    gfortran: {
      title: 'gfortran',
      family: 'gnu',
      system: 'native',
      compiler: gfortran,
      compilers: { fortran: 'gfortran', ...gnuCCompilers() },
      archiver: 'ar',
    },
    'gfortran-windows': {
      title: 'Windows gfortran (MinGW)',
      family: 'gnu',
      system: 'windows',
      compiler: mingw,
      compilers: { fortran: `${MINGW_PREFIX}gfortran`, ...gnuCCompilers(MINGW_PREFIX) },
      archiver: `${MINGW_PREFIX}ar`,
    },
    'ifort-windows': intelOnWindows('ifort', 'cl'),
    'ifx-windows': intelOnWindows('ifx', 'icx'),
    'ifort-linux': intelOnLinux('ifort', gnuCCompilers()),
    'ifx-linux': intelOnLinux('ifx', { c: 'icx', 'c++': 'icpx', assembly: 'icx' }),
    flang: {
      title: 'LLVM flang',
      family: 'flang',
      system: 'native',
      compiler: flang,
      compilers: { fortran: 'flang', ...gnuCCompilers() },
      archiver: 'ar',
    },
    'avr-gcc': {
      title: 'AVR-GCC',
      family: 'avr',
      system: 'avr',
      mcu: 'atmega328p',
      compiler: avr,
      compilers: gnuCCompilers('avr-'),
      archiver: 'avr-ar',
      objcopy: 'avr-objcopy',
    },
    fpt: { title: 'fpt', family: 'fpt', system: 'native', compiler: fpt, compilers: {} },
  }),
)

export function builtInOf({ base }: Pick<Profile, 'base'>): BuiltIn {
  const builtIn = BUILT_IN.get(base)
  if (!builtIn) throw new Refusal('internal', `"${base}" is not a built-in profile.`)
  return builtIn
}

export function compilerOf(profile: Profile): Compiler {
  return builtInOf(profile).compiler
}
