/** What the generated source that carries an archive is made from. */
export interface Cargo {
  routine: string
  pieces: readonly string[]
  /** Of the archive, in bytes. */
  size: number
  /** The file to write when FORTLENS_SOURCE is unset; empty for none. Needs no escaping in any language. */
  usualFile: string
}
