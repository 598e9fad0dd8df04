import { z } from 'zod'
import { path, takes } from './request'

export const preferences = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  zoom: z.number().min(0.5).max(3),
  /** Such as `code -g {file}:{line}:{column}`; empty to let Fortlens find an editor. */
  editorCommand: z.string(),
  /** Profile name to the path of its compiler on this machine. */
  compilerPaths: z.record(z.string(), z.string()),
})

export type Preferences = z.infer<typeof preferences>

export interface Example {
  id: string
  title: string
  description: string
}

export interface AppState {
  host: 'desktop' | 'browser'
  platform: string
  version: string
  recentFolders: string[]
  examples: Example[]
  preferences: Preferences
}

export interface FolderListing {
  /** Absolute. */
  folder: string
  parent?: string
  entries: { name: string; path: string; isFolder: boolean }[]
}

/** Long work under way, which `task.cancel` ends. */
export interface Task {
  id: number
  title: string
  done: number
  total: number
}

export interface Notice {
  severity: 'info' | 'warning' | 'error'
  message: string
}

export const appRequests = {
  'app.state': takes({}).gives<AppState>(),
  'app.setPreferences': takes(preferences.partial().shape).gives(),
  'app.forgetFolder': takes({ folder: path }).gives(),
  /** Desktop only: the system's own dialog. Null when the user cancels. */
  'app.pick': takes({ kind: z.enum(['folder', 'file']), title: z.string() }).gives<string | null>(),
  /** Browser only: names for the window's own picker; of the project or home folder when none is given. */
  'app.listFolder': takes({ folder: path.optional() }).gives<FolderListing>(),
  /** Browser only: what the user chose in that picker, which later requests may then name. */
  'app.picked': takes({ path }).gives(),
  /** Shows a file of the project, or one the user picked, in the system's file manager. */
  'app.reveal': takes({ path }).gives(),
  'task.cancel': takes({ id: z.int() }).gives(),
}

export interface AppEvents {
  'app.changed': AppState
  'app.notice': Notice
  /** A native menu item was chosen; the id is one of shared/commands.ts. */
  'app.command': { id: string }
  'tasks.changed': Task[]
}
