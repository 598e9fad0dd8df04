import { join } from 'node:path'
import { app, type BrowserWindow, dialog, Menu } from 'electron'
import { userFolder } from '../folders'
import { OPENED_LINE } from './channels'
import type { Desktop } from './desktop'
import { folderArgument } from './folder-argument'
import { harden } from './hardening'
import { receiveRequests } from './ipc'
import { declareScheme, serveScheme } from './pages'
import { startWindow } from './start-window'

let desktop: Desktop | undefined

/** The service and the menus load while the first page does. */
async function start(folder: string | undefined): Promise<void> {
  await app.whenReady()
  harden()
  serveScheme()
  receiveRequests()
  await startWindow(async (window: BrowserWindow) => {
    window.webContents.once('did-finish-load', () => console.log(OPENED_LINE))
    const { Desktop } = await import('./desktop')
    desktop = new Desktop()
    return desktop.adopt(window, folder)
  })
}

function failToStart(error: Error): void {
  dialog.showErrorBox('Fortlens could not start', error.message)
  app.exit(1)
}

// Chromium's files go beside ours, so that each FORTLENS_HOME is an instance of its own.
app.setPath('userData', join(userFolder('cache'), 'chromium'))
const folder = folderArgument(process.argv, process.defaultApp === true)

if (app.requestSingleInstanceLock({ folder })) {
  declareScheme()
  Menu.setApplicationMenu(null)
  const started = start(folder).catch(failToStart)
  const show = (wanted?: string): void => void started.then(() => desktop?.show(wanted))
  app.on('second-instance', (_event, _argv, _directory, data) => show((data as { folder?: string } | null)?.folder))
  app.on('activate', () => show())
  app.on('open-file', (event, path) => {
    event.preventDefault()
    show(path)
  })
} else {
  app.quit()
}
