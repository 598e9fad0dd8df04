import '@xterm/xterm/css/xterm.css'
import { FitAddon } from '@xterm/addon-fit'
import { SearchAddon } from '@xterm/addon-search'
import { type ITheme, Terminal } from '@xterm/xterm'
import { onMac } from '../commands/keys'
import { useApp } from '../state/app'
import { connect } from './connect'
import { linkMessages } from './message-links'

const SCROLLBACK_ROWS = 20_000

export interface Screen {
  xterm: Terminal
  search: SearchAddon
  dispose(): void
}

function token(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim()
}

/** The window's own colours are legible on both themes. xterm's `minimumContrastRatio` would blot out inverse text. */
function currentTheme(): ITheme {
  const [red, green, yellow, blue, magenta, cyan] = [
    '--error',
    '--success',
    '--warning',
    '--accent',
    '--syntax-directive',
    '--syntax-type',
  ].map(token)
  return {
    background: token('--bg-panel'),
    foreground: token('--fg'),
    cursor: token('--fg'),
    cursorAccent: token('--bg-panel'),
    selectionBackground: token('--code-selection'),
    white: token('--fg-muted'),
    brightWhite: token('--fg'),
    brightBlack: token('--fg-muted'),
    ...{ red, green, yellow, blue, magenta, cyan },
    ...{
      brightRed: red,
      brightGreen: green,
      brightYellow: yellow,
      brightBlue: blue,
      brightMagenta: magenta,
      brightCyan: cyan,
    },
  }
}

/** Whether xterm should handle the key. Ctrl+C copies only when something is selected, and otherwise interrupts. */
function routeClipboardKey(xterm: Terminal, event: KeyboardEvent): boolean {
  if (onMac || !event.ctrlKey || event.altKey) return true
  const key = event.key.toLowerCase()
  // Left alone, the key becomes the browser's own paste event, which needs no permission.
  if (key === 'v') return false
  if (key !== 'c' || !(xterm.hasSelection() || event.shiftKey)) return true
  if (event.type !== 'keydown') return false
  event.preventDefault()
  document.execCommand('copy')
  xterm.clearSelection()
  return false
}

export function openScreen(host: HTMLElement, id: string, onOutput: () => void): Screen {
  const xterm = new Terminal({
    fontFamily: token('--font-mono'),
    fontSize: 12,
    lineHeight: 1.15,
    scrollback: SCROLLBACK_ROWS,
    cursorInactiveStyle: 'none',
    theme: currentTheme(),
    // Compilers wrap option names in web links. Addresses from a program's output are never opened.
    linkHandler: { activate() {} },
  })
  const fit = new FitAddon()
  const search = new SearchAddon()
  xterm.loadAddon(fit)
  xterm.loadAddon(search)
  xterm.attachCustomKeyEventHandler((event) => routeClipboardKey(xterm, event))
  xterm.open(host)
  linkMessages(xterm)

  const fitIfShown = (): unknown => host.clientHeight > 0 && fit.fit()
  fitIfShown()
  const resizes = new ResizeObserver(fitIfShown)
  resizes.observe(host)
  const disconnect = connect(xterm, id, onOutput)
  const stopTheming = useApp.subscribe((now, before) => {
    if (now.theme !== before.theme) xterm.options.theme = currentTheme()
  })

  return {
    xterm,
    search,
    dispose() {
      stopTheming()
      disconnect()
      resizes.disconnect()
      xterm.dispose()
    },
  }
}
