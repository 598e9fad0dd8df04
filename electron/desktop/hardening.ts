import { app, session } from 'electron'
import { PAGE_URL } from './pages'

/** The Copy buttons need it; it cannot read the clipboard. */
const ONLY_PERMISSION = 'clipboard-sanitized-write'

/** Confines every page to the bundle. Call it once Electron is ready, before the first window. */
export function harden(): void {
  const { defaultSession } = session
  defaultSession.setPermissionCheckHandler((_contents, permission) => permission === ONLY_PERMISSION)
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(permission === ONLY_PERMISSION))
  defaultSession.on('will-download', (event) => event.preventDefault())
  // The spelling checker would fetch its dictionaries from the internet.
  defaultSession.setSpellCheckerLanguages([])

  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.on('will-attach-webview', (event) => event.preventDefault())
    contents.on('will-navigate', (event, url) => {
      if (url !== PAGE_URL) event.preventDefault()
    })
  })
}
