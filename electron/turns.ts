/** Runs work one piece at a time, in the order given. A piece that fails does not hold up the next. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve()

  take<Value>(work: () => Value | Promise<Value>): Promise<Value> {
    const done = this.last.then(work)
    this.last = done.catch(() => {})
    return done
  }

  /** Resolves once all that has been given so far has ended. */
  get ended(): Promise<unknown> {
    return this.last
  }
}
