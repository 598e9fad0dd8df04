import { setTimeout as delay } from 'node:timers/promises'
import { type BrowserWindow, dialog } from 'electron'
import type { Service } from '../service/types'

/** A page that has hung or crashed must not keep its window open. */
const PAGE_WAIT_MS = 2000

/** Backs up unsaved text. If that fails, the window stays unless the user gives the text up. */
export async function mayClose(window: BrowserWindow, service: Service): Promise<boolean> {
  await Promise.any([collectLastEdits(window), delay(PAGE_WAIT_MS)])
  const failed = await service.backUpDrafts()
  if (failed.length === 0) return true
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: 'Your unsaved text could not be backed up.',
    detail: `Save these files, or make room on the disk, and then close again:\n${failed.join('\n')}`,
    buttons: ['Keep Open', 'Close and Lose the Text'],
    defaultId: 0,
    cancelId: 0,
    noLink: true,
  })
  return response === 1
}

/** A window that is destroyed gets no `pagehide`, on which the page sends what it holds. A round trip sees that in. */
async function collectLastEdits({ webContents }: BrowserWindow): Promise<void> {
  if (webContents.isCrashed() || webContents.isLoading()) return
  await webContents.executeJavaScript("dispatchEvent(new Event('pagehide')); fortlens.send('app.state', {})")
}
