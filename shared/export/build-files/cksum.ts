const POLYNOMIAL = 0x04c11db7

/** What the POSIX command `cksum` prints for these bytes on its standard input. */
export function cksum(bytes: Uint8Array): string {
  let crc = 0
  const add = (byte: number): void => {
    crc ^= byte << 24
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? POLYNOMIAL : 0)
  }
  for (const byte of bytes) add(byte)
  for (let length = bytes.length; length > 0; length >>>= 8) add(length & 0xff)
  return `${~crc >>> 0} ${bytes.length}`
}
