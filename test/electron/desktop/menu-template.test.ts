import { commands } from '@shared/commands'
import type { MenuItemConstructorOptions as Item } from 'electron'
import { describe, expect, test, vi } from 'vitest'
import { menuTemplate } from '../../../electron/desktop/menu-template'

const flatten = (items: Item[]): Item[] => items.flatMap((item) => [item, ...flatten((item.submenu as Item[]) ?? [])])
const click = (item?: Item) => (item as { click(): void }).click()

describe.each([true, false])('with isMac %s', (isMac) => {
  const actions = { runCommand: vi.fn(), openFolder: vi.fn(), newWindow: vi.fn() }
  const items = flatten(menuTemplate(['/codes/R&D'], actions, isMac))

  test('every command shows its keys without taking them', () => {
    for (const [id, command] of Object.entries(commands)) {
      const item = items.find((each) => each.id === id)
      expect(item).toMatchObject({
        accelerator: 'keys' in command ? command.keys : undefined,
        registerAccelerator: false,
      })
      click(item)
      expect(actions.runCommand).toHaveBeenLastCalledWith(id)
    }
  })

  test('no two items have the same keys', () => {
    const keys = items.flatMap(({ accelerator }) => accelerator ?? [])
    expect(keys).toEqual([...new Set(keys)])
  })

  test('a recent folder is shown and opened as it is spelled', () => {
    click(items.find(({ label }) => label === '/codes/R&&D'))
    expect(actions.openFolder).toHaveBeenCalledWith('/codes/R&D')
  })

  test('there is a way to quit and to paste', () => {
    expect(items.map(({ role }) => role)).toEqual(expect.arrayContaining([isMac ? 'appMenu' : 'quit', 'paste']))
  })
})
