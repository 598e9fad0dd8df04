import type { Language } from '../../source/types'
import { AVR_DEVICES, type AvrDevice } from './avr-devices'
import { COMMON_LIMITS, EVERY_GCC } from './gnu'
import { macroTable, sizeMacros } from './macro-table'

const EVERY_AVR = `AVR __AVR __AVR__ __AVR_SFR_OFFSET__=0x20 __WITH_AVRLIBC__ __ELF__ __STDC__ __STDC_HOSTED__
  __GNUC__=5 __GNUC_MINOR__=4 __GNUC_PATCHLEVEL__=0 __VERSION__="5.4.0" __OPTIMIZE__ __OPTIMIZE_SIZE__
  ${COMMON_LIMITS} __INT_MAX__=0x7fff __LONG_MAX__=0x7fffffffL
  ${sizeMacros({ SHORT: 2, INT: 2, LONG: 4, LONG_LONG: 8, POINTER: 2, SIZE_T: 2, FLOAT: 4, DOUBLE: 4 })}`

const BY_LANGUAGE: Partial<Record<Language, string>> = {
  c: '__STDC_VERSION__=201112L __FLASH __MEMX',
  'c++': '__cplusplus=201103L __GNUG__=5',
  assembly: '__ASSEMBLER__',
}

/** Instructions, and the architectures that have them. */
const FEATURES: [macros: string, architectures: number[]][] = [
  ['__AVR_HAVE_MOVW__ __AVR_HAVE_LPMX__', [25, 35, 4, 5, 51, 6]],
  ['__AVR_HAVE_MUL__ __AVR_ENHANCED__', [4, 5, 51, 6]],
  ['__AVR_HAVE_JMP_CALL__ __AVR_MEGA__', [35, 5, 51, 6]],
  ['__AVR_HAVE_ELPM__ __AVR_HAVE_ELPMX__ __AVR_HAVE_RAMPZ__', [51, 6]],
  ['__AVR_HAVE_EIJMP_EICALL__ __AVR_3_BYTE_PC__', [6]],
  ['__AVR_2_BYTE_PC__', [25, 35, 4, 5, 51]],
]

export function avrMacros(language: Language, mcu = ''): Record<string, string> {
  const device = AVR_DEVICES.get(mcu)
  return macroTable(
    EVERY_GCC,
    EVERY_AVR,
    BY_LANGUAGE[language] ?? '',
    `__AVR_DEVICE_NAME__=${mcu} __AVR_${device?.name ?? deviceSpelling(mcu)}__`,
    ...(device ? deviceMacros(device) : []),
  )
}

function deviceMacros({ architecture, ram }: AvrDevice): string[] {
  return [
    `__AVR_ARCH__=${architecture}`,
    ram <= 128 ? '__AVR_HAVE_8BIT_SP__ __AVR_SP8__' : '__AVR_HAVE_16BIT_SP__ __AVR_HAVE_SPH__',
    ...FEATURES.filter(([, architectures]) => architectures.includes(architecture)).map(([macros]) => macros),
  ]
}

/** `atxmega128a1` is `ATxmega128A1`. */
function deviceSpelling(mcu: string): string {
  return mcu.toUpperCase().replace(/(?<=^AT)(X?MEGA|TINY)/, (series) => series.toLowerCase())
}
