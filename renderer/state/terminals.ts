import type { TerminalInfo } from '@shared/api/terminal'
import { create } from 'zustand'
import { setPanes } from './layout'

interface TerminalsStore {
  terminals: TerminalInfo[]
  /** The terminal that takes the keyboard as soon as it is on screen. */
  wantsFocus?: string
}

export const useTerminals = create<TerminalsStore>(() => ({ terminals: [] }))

export function focusTerminal(id: string): void {
  setPanes({ bottom: id, bottomOpen: true })
  useTerminals.setState({ wantsFocus: id })
}
