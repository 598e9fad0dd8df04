import { ChevronDown, PackageOpen } from 'lucide-react'
import type { ReactElement } from 'react'
import { withTarget } from '../actions/build'
import { useCommand } from '../commands/registry'
import { openDialog } from '../state/dialogs'
import { Button } from '../ui/button'
import { CommandItem, Menu, MenuSeparator } from '../ui/menu'
import type { ExportKind } from './kinds'

/** It also answers the `export.*` commands of the native menu and the palette. */
export function ExportMenu(): ReactElement {
  useExportCommand('embed')
  useExportCommand('single-file')
  useExportCommand('resolved')
  useExportCommand('make')
  useExportCommand('ninja')
  useExportCommand('bat')
  const trigger = (
    <Button icon={PackageOpen} title="Write a program with its source, source for others, or a build file">
      Export
      <ChevronDown size={13} />
    </Button>
  )
  return (
    <Menu trigger={trigger}>
      <CommandItem id="export.embed" />
      <MenuSeparator />
      <CommandItem id="export.single-file" />
      <CommandItem id="export.resolved" />
      <MenuSeparator />
      <CommandItem id="export.make" />
      <CommandItem id="export.ninja" />
      <CommandItem id="export.bat" />
    </Menu>
  )
}

function useExportCommand(kind: ExportKind): void {
  useCommand(`export.${kind}`, () => withTarget(async () => openDialog('export', { kind })))
}
