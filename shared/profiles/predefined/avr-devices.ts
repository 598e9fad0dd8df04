export interface AvrDevice {
  /** As its macro spells it: `ATmega328P`. */
  name: string
  /** The value of `__AVR_ARCH__`. */
  architecture: number
  /** In bytes. */
  flash: number
  ram: number
}

const KB = 1024

const DEVICES: [names: string, architecture: number, flash: number, ram: number][] = [
  ['ATtiny13 ATtiny13A', 25, KB, 64],
  ['ATtiny24 ATtiny25 ATtiny2313 ATtiny2313A', 25, 2 * KB, 128],
  ['ATtiny44 ATtiny45 ATtiny4313', 25, 4 * KB, 256],
  ['ATtiny84 ATtiny85 ATtiny88', 25, 8 * KB, 512],
  ['ATmega16U2', 35, 16 * KB, 512],
  ['ATmega48 ATmega48P', 4, 4 * KB, 512],
  ['ATmega8 ATmega8A ATmega88 ATmega88P', 4, 8 * KB, KB],
  ['ATmega16 ATmega16A ATmega164P ATmega168 ATmega168P', 5, 16 * KB, KB],
  ['ATmega32 ATmega32A ATmega324P ATmega328 ATmega328P', 5, 32 * KB, 2 * KB],
  ['ATmega32U4', 5, 32 * KB, 2.5 * KB],
  ['ATmega64 ATmega644 ATmega644P', 5, 64 * KB, 4 * KB],
  ['ATmega128', 51, 128 * KB, 4 * KB],
  ['ATmega1280 ATmega1281 AT90USB1286', 51, 128 * KB, 8 * KB],
  ['ATmega1284 ATmega1284P', 51, 128 * KB, 16 * KB],
  ['ATmega2560 ATmega2561', 6, 256 * KB, 8 * KB],
]

/** By the name that `-mmcu` takes. */
export const AVR_DEVICES: ReadonlyMap<string, AvrDevice> = new Map(
  DEVICES.flatMap(([names, architecture, flash, ram]) =>
    names.split(' ').map((name) => [name.toLowerCase(), { name, architecture, flash, ram }] as const),
  ),
)
