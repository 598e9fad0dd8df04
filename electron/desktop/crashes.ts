import { type BrowserWindow, dialog } from 'electron'

/** A page that crashes this often, this fast, would do so for ever. */
const MAX_CRASHES = 3
const WITHIN_MS = 60_000

/** Reloads a page that has crashed. The service holds the unsaved text and the terminals, so they survive. */
export function reloadAfterCrashes(window: BrowserWindow, tellUser: (message: string) => void): void {
  let crashTimes: number[] = []
  window.webContents.on('render-process-gone', async (_event, { reason }) => {
    if (reason === 'clean-exit') return
    const what = reason === 'oom' ? 'ran out of memory' : 'stopped unexpectedly'
    tellUser(`The window ${what} and was reloaded. Your unsaved text and terminals were kept.`)
    crashTimes = [...crashTimes.filter((time) => time > Date.now() - WITHIN_MS), Date.now()]
    if (crashTimes.length >= MAX_CRASHES && !(await wantsAnotherTry(window))) return window.close()
    // Reloading from within this event crashes Chromium's own process.
    setImmediate(() => window.isDestroyed() || window.reload())
  })
}

async function wantsAnotherTry(window: BrowserWindow): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: 'The window keeps crashing.',
    detail: 'Your unsaved text is kept. "fortlens serve" shows the same window in a browser.',
    buttons: ['Reload', 'Close Window'],
    cancelId: 1,
  })
  return response === 0
}
