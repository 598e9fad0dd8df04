import type { TerminalInfo } from '@shared/api/terminal'
import { type ReactElement, useEffect, useRef, useState } from 'react'
import { keysOf } from '../commands/keys'
import { useCommand } from '../commands/registry'
import { useTerminals } from '../state/terminals'
import { EmptyState } from '../ui/empty-state'
import { FindBar } from './find-bar'
import { openScreen, type Screen } from './screen'
import styles from './terminal.module.css'

const BEFORE_OUTPUT = {
  build: {
    title: 'Nothing has been built yet',
    advice: `Press Build (${keysOf('build.start')}) and the compiler's messages appear here.`,
  },
  run: {
    title: 'Nothing has been run yet',
    advice: `Press Run (${keysOf('build.run')}). If the program asks for input, type it here.`,
  },
  shell: undefined,
}

export default function TerminalView({ terminal, shown }: { terminal: TerminalInfo; shown: boolean }): ReactElement {
  const { id, kind, running } = terminal
  const host = useRef<HTMLDivElement>(null)
  const [screen, setScreen] = useState<Screen>()
  const [blank, setBlank] = useState(true)
  const [focused, setFocused] = useState(false)
  /** Counts the requests to find, each of which takes the keyboard; 0 while the bar is closed. */
  const [finds, setFinds] = useState(0)
  const wantsFocus = useTerminals((state) => state.wantsFocus === id)
  const hint = blank && !running && BEFORE_OUTPUT[kind]

  useEffect(() => {
    if (!host.current) return
    const opened = openScreen(host.current, id, () => setBlank(false))
    setScreen(opened)
    return opened.dispose
  }, [id])

  useEffect(() => {
    if (!screen || !shown || !wantsFocus) return
    screen.xterm.focus()
    useTerminals.setState({ wantsFocus: undefined })
  }, [screen, shown, wantsFocus])

  useCommand('editor.find', () => setFinds(finds + 1), focused && shown)

  function closeFind(): void {
    setFinds(0)
    screen?.xterm.focus()
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only notes whether the keyboard is inside
    <div className={styles.terminal} onFocus={() => setFocused(true)} onBlur={() => setFocused(false)}>
      <div ref={host} className={styles.screen} data-attached={running} />
      {screen && finds > 0 && <FindBar search={screen.search} requests={finds} onClose={closeFind} />}
      {hint && (
        <div className={styles.hint}>
          <EmptyState title={hint.title}>{hint.advice}</EmptyState>
        </div>
      )}
    </div>
  )
}
