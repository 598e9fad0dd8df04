import type { Diagnostic } from '@shared/diagnostics/types'
import { withoutRepeats } from '@shared/project/problems'
import type { BuildOptions } from '../build/types'
import { capturingConsole, streamConsole } from '../terminal/stream-console'
import { formatDiagnostics } from './print'

interface BuildOutput extends Pick<BuildOptions, 'console' | 'retell'> {
  /** What is left for the end, such as the warnings of files that were not compiled again. */
  untold(diagnostics: readonly Diagnostic[]): readonly Diagnostic[]
}

/** A build that is shown tells each message once, as it comes, at its true place. */
export function buildOutput(root: string, isShown: boolean): BuildOutput {
  if (!isShown) return { console: capturingConsole(), untold: (diagnostics) => diagnostics }
  const told: Diagnostic[] = []
  const untold = (diagnostics: readonly Diagnostic[]): Diagnostic[] => {
    const files = new Set(diagnostics.map(({ file }) => file))
    const earlier = told.filter(({ file }) => files.has(file))
    const fresh = withoutRepeats([...earlier, ...diagnostics]).slice(earlier.length)
    for (const each of fresh) told.push(each)
    return fresh
  }
  return { console: streamConsole('stderr'), retell: (found) => formatDiagnostics(untold(found), root), untold }
}
