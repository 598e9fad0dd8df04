import { realpath } from 'node:fs/promises'
import { setTimeout as delay } from 'node:timers/promises'
import type { AppState } from '@shared/api/app'
import { app, type BrowserWindow, Menu, nativeTheme } from 'electron'
import { onStopSignal } from '../stop-signals'
import { type MenuActions, menuTemplate } from './menu-template'
import { showInPlace } from './placement'
import { ProjectWindow } from './project-window'
import { startWindow } from './start-window'

const isMac = process.platform === 'darwin'

/** The page waits this long for its folder, so that the welcome screen does not flash by. */
const OPENING_PATIENCE_MS = 500

/** All the windows, and what they share: the menu bar, the preferences and quitting. */
export class Desktop {
  /** The one last in front comes first. */
  private windows: ProjectWindow[] = []

  private recentInMenu: string | undefined

  private readonly menuActions: MenuActions = {
    runCommand: (id) => void this.frontWindow().then((front) => front.send({ event: 'app.command', payload: { id } })),
    openFolder: (folder) => void this.show(folder, this.windows[0]),
    newWindow: () => void this.newWindow(),
  }

  constructor() {
    app.setAboutPanelOptions({ applicationName: 'Fortlens', applicationVersion: app.getVersion() })
    app.on('before-quit', (event) => {
      if (this.windows.length === 0) return
      event.preventDefault()
      void this.quit()
    })
    app.on('window-all-closed', () => isMac || app.quit())
    onStopSignal(() => app.quit())
    // Electron's own answer is a dialog with a stack trace, which blocks every window.
    process.on('uncaughtException', (error) => {
      console.error(error)
      this.windows[0]?.notify({ severity: 'error', message: `Something went wrong in Fortlens: ${error.message}` })
    })
  }

  /** Gives a new window its service, and shows it. */
  async adopt(window: BrowserWindow, folder?: string): Promise<ProjectWindow> {
    const others = (): ProjectWindow[] => this.windows.filter((other) => other !== adopted)
    const adopted: ProjectWindow = new ProjectWindow(window, {
      onAppState: (state) => this.follow(state),
      onClosed: () => {
        this.windows = others()
      },
    })
    const bringToFront = (): void => {
      this.windows = [adopted, ...others()]
    }
    bringToFront()
    window.on('focus', bringToFront)
    window.webContents.on('dom-ready', async () => this.follow(await adopted.appState()))
    this.follow(await adopted.appState())
    const opened = folder === undefined ? undefined : adopted.openFolder(folder)
    showInPlace(window, others().length)
    await Promise.race([opened, delay(OPENING_PATIENCE_MS)])
    return adopted
  }

  /** Brings up the window that has `folder`. If none has, it opens in `preferred`, an empty window or a new one. */
  async show(folder?: string, preferred?: ProjectWindow): Promise<void> {
    if (folder === undefined) return raise(await this.frontWindow())
    const root = await realpath(folder).catch(() => folder)
    const holder = this.windows.find((window) => window.root === root)
    if (holder) return raise(holder)
    const free = preferred ?? this.windows.find((window) => window.root === undefined)
    void free?.openFolder(root)
    raise(free ?? (await this.newWindow(root)))
  }

  private newWindow(folder?: string): Promise<ProjectWindow> {
    return startWindow((window) => this.adopt(window, folder))
  }

  private async frontWindow(): Promise<ProjectWindow> {
    return this.windows[0] ?? this.newWindow()
  }

  private follow(state: AppState): void {
    nativeTheme.themeSource = state.preferences.theme
    for (const each of this.windows) {
      each.window.setBackgroundColor(nativeTheme.shouldUseDarkColors ? '#191c22' : '#ffffff')
      each.window.webContents.setZoomFactor(state.preferences.zoom)
      each.send({ event: 'app.changed', payload: state })
    }
    const recent = JSON.stringify(state.recentFolders)
    if (recent === this.recentInMenu) return
    this.recentInMenu = recent
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(state.recentFolders, this.menuActions, isMac)))
  }

  private async quit(): Promise<void> {
    // The front window goes last, so that its place is the one remembered.
    for (const window of [...this.windows].reverse()) if (!(await window.close())) return
    app.quit()
  }
}

function raise({ window }: ProjectWindow): void {
  if (window.isMinimized()) window.restore()
  window.focus()
}
