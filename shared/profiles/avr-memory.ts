import { AVR_DEVICES } from './predefined/avr-devices'

/** In bytes; undefined for an MCU that is not among the common ones. */
export function memoryOf(mcu: string): { flash: number; ram: number } | undefined {
  const device = AVR_DEVICES.get(mcu.toLowerCase())
  return device && { flash: device.flash, ram: device.ram }
}
