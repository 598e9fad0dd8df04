import type { DesktopBridge, EventMessage } from '@shared/api'
import { contextBridge, ipcRenderer, webUtils } from 'electron'
import { EVENT_CHANNEL, REQUEST_CHANNEL } from './channels'

type DroppedFile = Parameters<typeof webUtils.getPathForFile>[0]

const bridge: DesktopBridge = {
  send: (name, params) => ipcRenderer.invoke(REQUEST_CHANNEL, name, params),
  listen(listener) {
    const forward = (_event: unknown, message: EventMessage): void => listener(message)
    ipcRenderer.on(EVENT_CHANNEL, forward)
    return () => void ipcRenderer.off(EVENT_CHANNEL, forward)
  },
  // Before Electron 29 the path is on the file itself.
  pathOf: (file) => (webUtils ? webUtils.getPathForFile(file as DroppedFile) : (file as { path: string }).path),
}

contextBridge.exposeInMainWorld('fortlens', bridge)
