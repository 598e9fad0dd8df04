import { PROJECT_FILE } from '@shared/project/schema'
import { importBuild } from '../../import/import-build'
import { type Invocation, interruption } from '../invocation'
import { EXIT, type Outcome } from '../outcome'

export async function importBuildFile(
  { workspace, pathOf }: Invocation,
  file: string,
  args: string[],
): Promise<Outcome> {
  const { targets, diagnostics } = await importBuild(workspace, pathOf(file), args, interruption())
  const text = targets.length > 0 ? `${PROJECT_FILE} now has: ${targets.join(', ')}\n` : ''
  return { status: targets.length > 0 ? EXIT.fine : EXIT.codeHasErrors, json: { targets }, text, diagnostics }
}
