import { type CommandId, type CommandInfo, commands } from '@shared/commands'
import type { MenuItemConstructorOptions as Item } from 'electron'

export interface MenuActions {
  runCommand(id: CommandId): void
  openFolder(folder: string): void
  newWindow(): void
}

type MenuName = CommandInfo['menu']

const MENU_ORDER: readonly MenuName[] = ['File', 'Edit', 'View', 'Go', 'Build', 'Export', 'Help']

/** The menu bar: the commands of shared/commands.ts, with what each system expects around them. */
export function menuTemplate(recentFolders: readonly string[], actions: MenuActions, isMac: boolean): Item[] {
  const menus = MENU_ORDER.flatMap((name): Item[] => {
    const groups = withSystemItems(name, commandGroups(name, actions), { recentFolders, actions, isMac })
    const submenu = groups.flatMap((group): Item[] => (group.length > 0 ? [{ type: 'separator' }, ...group] : []))
    const menu: Item = { label: `&${name}`, submenu: submenu.slice(1), ...(name === 'Help' && { role: 'help' }) }
    if (submenu.length === 0) return []
    return isMac && name === 'Help' ? [{ role: 'windowMenu' }, menu] : [menu]
  })
  return isMac ? [{ role: 'appMenu' }, ...menus] : menus
}

function commandGroups(menu: MenuName, actions: MenuActions): Item[][] {
  const groups = new Map<string, Item[]>()
  for (const [id, command] of Object.entries(commands) as [CommandId, CommandInfo][]) {
    if (command.menu !== menu) continue
    const item: Item = {
      id,
      label: literal(command.title),
      accelerator: command.keys,
      // The page binds the keys, so that they work alike in a browser and give way to a terminal.
      registerAccelerator: false,
      click: () => actions.runCommand(id),
    }
    groups.set(command.group, [...(groups.get(command.group) ?? []), item])
  }
  return [...groups.values()]
}

interface Surroundings {
  recentFolders: readonly string[]
  actions: MenuActions
  isMac: boolean
}

function withSystemItems(menu: MenuName, groups: Item[][], { recentFolders, actions, isMac }: Surroundings): Item[][] {
  const unlessMac = (item: Item): Item[] => (isMac ? [] : [item])
  switch (menu) {
    case 'File': {
      const [opening = [], ...rest] = groups
      const newWindow = { id: 'window.new', label: 'New Window', accelerator: 'CmdOrCtrl+Shift+N' }
      return [
        [{ ...newWindow, click: () => actions.newWindow() }],
        [...opening, openRecent(recentFolders, actions)],
        ...rest,
        [{ role: 'close', label: 'Close Window', accelerator: 'CmdOrCtrl+Shift+W' }, ...unlessMac({ role: 'quit' })],
      ]
    }
    case 'Edit':
      return [[{ role: 'undo' }, { role: 'redo' }], CLIPBOARD_ITEMS, ...groups]
    case 'View':
      return [...groups, [{ role: 'togglefullscreen' }]]
    case 'Help':
      return [...groups, [{ role: 'toggleDevTools' }], unlessMac({ role: 'about' })]
    default:
      return groups
  }
}

export const CLIPBOARD_ITEMS: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }]

function openRecent(folders: readonly string[], actions: MenuActions): Item {
  const submenu = folders.map((folder): Item => ({ label: literal(folder), click: () => actions.openFolder(folder) }))
  return { id: 'folder.openRecent', label: 'Open Recent', enabled: folders.length > 0, submenu }
}

/** A single `&` would mark the next letter as a shortcut. */
function literal(label: string): string {
  return label.replaceAll('&', '&&')
}
