import { randomUUID } from 'node:crypto'

/** What a shell prints after a command's output: its exit status, in a mark that no program can guess. */
export class ExitMark {
  readonly opening = `\x1b]${randomUUID()};`
  private held = ''

  /**
   * node-pty closes a POSIX terminal soon after its process exits, read or not, which loses the end of a long output.
   * So a small shell runs the command, prints the mark, and waits to be ended.
   */
  wrap(argv: readonly string[], input: string | undefined): string[] {
    const script = [
      'trap : INT QUIT',
      'mark=$1 input=$2',
      'shift 2',
      input === undefined ? '"$@"' : '"$@" <"$input"',
      'printf "%s%d;" "$mark" $?',
      'kill -s STOP $$',
    ]
    return ['/bin/sh', '-c', script.join('\n'), 'fortlens', this.opening, input ?? '', ...argv]
  }

  /** Takes the mark out of the output, however it is split. */
  read(chunk: string): { text: string; exitCode?: number } {
    const data = this.held + chunk
    const start = this.startIn(data)
    const status = /^(\d+);/.exec(data.slice(start + this.opening.length))
    this.held = status ? '' : data.slice(start)
    return { text: data.slice(0, start), exitCode: status ? Number(status[1]) : undefined }
  }

  /** Where the mark, or what may become it, begins; else the end. */
  private startIn(data: string): number {
    const whole = data.indexOf(this.opening)
    if (whole >= 0) return whole
    const last = data.lastIndexOf('\x1b')
    return last >= 0 && this.opening.startsWith(data.slice(last)) ? last : data.length
  }
}
