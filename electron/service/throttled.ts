const PROGRESS_EVERY_MS = 50

/** Passes on a change of phase at once, and otherwise the latest figures a few times a second. */
export function throttled<Report extends { phase: string }>(
  send: (progress: Report) => void,
): (progress: Report) => void {
  let latest: Report | undefined
  let timer: NodeJS.Timeout | undefined
  const flush = (): void => {
    clearTimeout(timer)
    timer = undefined
    if (latest) send(latest)
  }
  return (progress) => {
    const isNewPhase = progress.phase !== latest?.phase
    latest = progress
    if (isNewPhase) flush()
    else timer ??= setTimeout(flush, PROGRESS_EVERY_MS)
  }
}
