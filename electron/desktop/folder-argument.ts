import { resolve } from 'node:path'

/** The folder in `fortlens [switches] [folder]`, or in `electron [switches] <app> [folder]` when not packaged. */
export function folderArgument(argv: readonly string[], namesApp: boolean): string | undefined {
  const words = argv.slice(1).filter((word) => !word.startsWith('-'))
  const folder = words[namesApp ? 1 : 0]
  return folder === undefined ? undefined : resolve(folder)
}
