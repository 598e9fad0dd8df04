/** The end of a growing text: at most `limit` characters, from the start of a line where there is one. */
export class Tail {
  private kept = ''
  private added = 0

  constructor(private readonly limit: number) {}

  add(text: string): void {
    this.added += text.length
    this.kept += text
    // Trimming only now and then keeps a flood linear.
    if (this.kept.length > 2 * this.limit) this.trim()
  }

  /** What is kept, with a line that says so if more came before it. */
  text(): string {
    if (this.kept.length > this.limit) this.trim()
    const dropped = this.added - this.kept.length
    return dropped === 0 ? this.kept : `\r\n[${dropped} characters of output left out]\r\n${this.kept}`
  }

  clear(): void {
    this.kept = ''
    this.added = 0
  }

  private trim(): void {
    const end = this.kept.slice(-this.limit)
    this.kept = end.slice(end.slice(0, -1).indexOf('\n') + 1)
  }
}

/** Characters kept of each end of a command's output. */
const RECORDED_END = 8_000_000

/** A command's output. First errors and last words are what matter, so a flood loses its middle. */
export class Recording {
  private head = ''
  private readonly tail: Tail

  constructor(private readonly endLength = RECORDED_END) {
    this.tail = new Tail(endLength)
  }

  add(text: string): void {
    const room = this.endLength - this.head.length
    this.head += text.slice(0, room)
    this.tail.add(text.slice(room))
  }

  text(): string {
    return this.head + this.tail.text()
  }
}
