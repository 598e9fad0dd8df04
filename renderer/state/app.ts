import type { AppState, Task } from '@shared/api/app'
import { create } from 'zustand'

interface AppStore {
  /** Unset until the service has first answered. */
  app?: AppState
  tasks: Task[]
  theme: 'light' | 'dark'
}

export const useApp = create<AppStore>(() => ({ tasks: [], theme: 'light' }))
