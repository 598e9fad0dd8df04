import { AVR_DEVICES } from '../profiles/predefined/avr-devices'
import type { BuildResult } from './types'

const ELF32_LITTLE_ENDIAN = '\x7fELF\x01\x01'
/** The first values of `.data` are kept in flash and copied to RAM, so it counts for both. */
const IN_FLASH = ['.text', '.rodata', '.data', '.bootloader']
const IN_RAM = ['.data', '.bss', '.noinit']

/** What an AVR program takes of its MCU, the stack aside. Undefined when the bytes are no whole ELF file. */
export function firmwareSize(elf: Uint8Array, mcu: string | undefined): BuildResult['memory'] {
  const sizes = sectionSizes(elf)
  if (!sizes) return undefined
  const sum = (names: readonly string[]): number => names.reduce((total, name) => total + (sizes.get(name) ?? 0), 0)
  const available = AVR_DEVICES.get(mcu ?? '')
  return {
    flash: { used: sum(IN_FLASH), available: available?.flash },
    ram: { used: sum(IN_RAM), available: available?.ram },
  }
}

function sectionSizes(elf: Uint8Array): Map<string, number> | undefined {
  const text = (from: number, to: number): string => String.fromCharCode(...elf.subarray(from, to))
  if (elf.length < 0x34 || text(0, ELF32_LITTLE_ENDIAN.length) !== ELF32_LITTLE_ENDIAN) return undefined
  const view = new DataView(elf.buffer, elf.byteOffset, elf.length)
  const word = (offset: number): number => view.getUint32(offset, true)
  const half = (offset: number): number => view.getUint16(offset, true)

  const [table, entrySize, count, namesIndex] = [word(0x20), half(0x2e), half(0x30), half(0x32)]
  if (entrySize < 0x28 || namesIndex >= count || table + count * entrySize > elf.length) return undefined
  const names = word(table + namesIndex * entrySize + 0x10)
  const sizes = new Map<string, number>()
  for (let entry = table; entry < table + count * entrySize; entry += entrySize) {
    const name = names + word(entry)
    sizes.set(text(name, name + 16).split('\0')[0] ?? '', word(entry + 0x14))
  }
  return sizes
}
