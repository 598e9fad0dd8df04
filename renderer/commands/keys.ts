import { type CommandId, type CommandInfo, commands } from '@shared/commands'

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>

export const onMac = typeof navigator !== 'undefined' && navigator.userAgent.includes('Macintosh')

export const COMMANDS = Object.entries(commands) as [CommandId, CommandInfo][]

const MAC_SYMBOLS = new Map([
  ['CmdOrCtrl', '⌘'],
  ['Ctrl', '⌃'],
  ['Alt', '⌥'],
  ['Shift', '⇧'],
])

/** An accelerator as this system's users write it. */
export function describeKeys(keys: string, mac = onMac): string {
  if (!mac) return keys.replace('CmdOrCtrl', 'Ctrl')
  return keys
    .split('+')
    .map((part) => MAC_SYMBOLS.get(part) ?? part)
    .join('')
}

export function keysOf(id: CommandId): string | undefined {
  const { keys }: CommandInfo = commands[id]
  return keys && describeKeys(keys)
}

/** For tooltips: "Build (Ctrl+Shift+B)". */
export function withKeys(label: string, id: CommandId): string {
  const keys = keysOf(id)
  return keys ? `${label} (${keys})` : label
}

/** The key as an accelerator names it. Other alphabets, and Option on a Mac, hide the letter; its position tells. */
function keyName({ key, code }: KeyPress): string {
  if (code === 'Backquote') return '`'
  if (/^[ -~]+$/.test(key) && key !== 'Dead') return key.replace('Arrow', '').toUpperCase()
  return code.replace(/^(Key|Digit)/, '')
}

function matches(keys: string, press: KeyPress, mac: boolean): boolean {
  const parts = keys.replace('CmdOrCtrl', mac ? 'Cmd' : 'Ctrl').split('+')
  return (
    parts.at(-1)?.toUpperCase() === keyName(press) &&
    parts.includes('Ctrl') === press.ctrlKey &&
    parts.includes('Cmd') === press.metaKey &&
    parts.includes('Alt') === press.altKey &&
    parts.includes('Shift') === press.shiftKey
  )
}

/** More keys that hands know from VS Code. Firefox keeps Ctrl+Shift+P for itself. */
const ALIASES: [CommandId, { keys: string }][] = [
  ['palette.open', { keys: 'F1' }],
  ['tab.next', { keys: 'Ctrl+Tab' }],
  ['tab.previous', { keys: 'Ctrl+Shift+Tab' }],
  ['view.togglePanel', { keys: 'Ctrl+`' }],
]

export function commandFor(press: KeyPress, mac = onMac): CommandId | undefined {
  // Most keyboards have no = without Shift.
  if (press.key === '+' && (mac ? press.metaKey : press.ctrlKey)) return 'view.zoomIn'
  return [...COMMANDS, ...ALIASES].find(([, { keys }]) => keys && matches(keys, press, mac))?.[0]
}

/** Control characters and word movement. Find, Go to File and Toggle Panel stay with the window, as in VS Code. */
export function shellNeeds(press: KeyPress): boolean {
  if (press.shiftKey || press.metaKey) return false
  const key = keyName(press)
  return press.altKey ? !press.ctrlKey : press.ctrlKey && /^[A-EG-IK-OQ-Z]$/.test(key)
}
