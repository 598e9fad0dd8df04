/** Calls made while the work is under way cause one more run after it, however many they are. */
export function oneAtATime(work: () => Promise<void>, onFailure: (error: unknown) => void): () => Promise<void> {
  let running = false
  let wanted = false
  return async () => {
    wanted = true
    if (running) return
    running = true
    while (wanted) {
      wanted = false
      await work().catch(onFailure)
    }
    running = false
  }
}
