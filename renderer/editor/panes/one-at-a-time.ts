/** Runs `work` at once when idle. Any number of calls made while it runs lead to one more run. */
export function oneAtATime(work: () => Promise<void>): () => void {
  let running = false
  let wanted = false

  async function run(): Promise<void> {
    running = true
    try {
      while (wanted) {
        wanted = false
        await work()
      }
    } finally {
      running = false
    }
  }

  return () => {
    wanted = true
    if (!running) void run()
  }
}
