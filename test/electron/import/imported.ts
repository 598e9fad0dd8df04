import { importBuild } from '../../../electron/import/import-build'
import { openWorkspace } from '../../../electron/workspace/open'
import { project } from '../../support/built-project'
import type { Files } from '../../support/folders'

/** A real folder that build files can be imported in. */
export function importable(files: Files) {
  const folder = project(files)
  return {
    ...folder,
    async import(path: string, args: string[] = [], trusted = true) {
      const workspace = await openWorkspace(folder.root, { trusted })
      const { diagnostics } = await importBuild(workspace, path, args)
      const findings = diagnostics.map(({ file, line, message }) => `${file}:${line} ${message}`)
      return { ...workspace.config, findings }
    },
  }
}
