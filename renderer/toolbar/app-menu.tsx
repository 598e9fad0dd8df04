import type { CommandInfo } from '@shared/commands'
import { Menu as MenuIcon } from 'lucide-react'
import { Fragment, type ReactElement } from 'react'
import { COMMANDS } from '../commands/keys'
import { IconButton } from '../ui/icon-button'
import { CommandItem, Menu, MenuSeparator, Submenu } from '../ui/menu'

const MENUS = [...new Set(COMMANDS.map(([, { menu }]) => menu))]

/** Stands in for the native menu in a browser. */
export function AppMenu(): ReactElement {
  return (
    <Menu trigger={<IconButton icon={MenuIcon} label="Menu" />}>
      {MENUS.map((menu) => (
        <Submenu key={menu} label={menu}>
          <Items menu={menu} />
        </Submenu>
      ))}
    </Menu>
  )
}

function Items({ menu }: { menu: CommandInfo['menu'] }): ReactElement[] {
  const items = COMMANDS.filter(([, command]) => command.menu === menu && command.group !== 'zoom')
  return items.map(([id, { group }], position) => (
    <Fragment key={id}>
      {position > 0 && items[position - 1]?.[1].group !== group && <MenuSeparator />}
      <CommandItem id={id} />
    </Fragment>
  ))
}
