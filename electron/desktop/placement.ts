import { type BrowserWindow, type Rectangle, screen } from 'electron'
import Store from 'electron-store'
import { z } from 'zod'
import { userFolder } from '../folders'

const FORMAT_VERSION = 1
/** How far a further window sits from the one before it, in pixels. */
const CASCADE = 28

const placement = z.object({
  version: z.literal(FORMAT_VERSION),
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  maximized: z.boolean(),
})

type Placement = z.infer<typeof placement>

/** Shows a window where the last one was closed, moved onto a screen that is still there. */
export function showInPlace(window: BrowserWindow, windowsBefore: number): void {
  const saved = withStore((store) => placement.parse(store.store))
  const { x, y, ...size } = saved?.bounds ?? window.getBounds()
  const wanted = { x: x + windowsBefore * CASCADE, y: y + windowsBefore * CASCADE, ...size }
  window.setBounds(fitInto(wanted, screen.getDisplayMatching(wanted).workArea))
  if (saved?.maximized) window.maximize()
  window.show()
}

export function rememberPlace(window: BrowserWindow): void {
  const now: Placement = { version: FORMAT_VERSION, bounds: window.getNormalBounds(), maximized: window.isMaximized() }
  withStore((store) => store.set(now))
}

function fitInto(wanted: Rectangle, area: Rectangle): Rectangle {
  const width = Math.min(wanted.width, area.width)
  const height = Math.min(wanted.height, area.height)
  const x = Math.max(area.x, Math.min(wanted.x, area.x + area.width - width))
  const y = Math.max(area.y, Math.min(wanted.y, area.y + area.height - height))
  return { x, y, width, height }
}

/** A place that cannot be read or written is not worth a message. */
function withStore<Value>(use: (store: Store) => Value): Value | undefined {
  try {
    return use(new Store({ cwd: userFolder('config'), name: 'window', clearInvalidConfig: true }))
  } catch {
    return undefined
  }
}
