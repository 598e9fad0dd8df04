import { mkdir, readFile, stat } from 'node:fs/promises'
import { basename, dirname, resolve } from 'node:path'
import type { BuildPlan } from '@shared/build/types'
import { findArchives } from '@shared/export/embed/archive/pieces'
import type { EmbeddingBuild } from '@shared/export/embed/embed'
import type { EmbedOptions } from '@shared/export/options'
import type { ExportedFile } from '@shared/export/types'
import { Refusal } from '@shared/refusal'
import writeFileAtomic from 'write-file-atomic'
import { buildTarget } from '../build/build-target'
import type { BuildOptions } from '../build/types'
import { cancellation } from '../failure'
import type { QueryControl, Workspace } from '../workspace/types'
import type { ExportRequest, Produced } from './types'

/** Builds the target with its source inside, and gives the program or library once that is known to be so. */
export async function buildEmbedded(
  workspace: Workspace,
  request: ExportRequest<EmbedOptions>,
  options: BuildOptions,
): Promise<Produced> {
  const { root } = workspace
  const planned: { embedding?: EmbeddingBuild; read: string[]; versions: string[] } = { read: [], versions: [] }
  async function plan(control: QueryControl): Promise<BuildPlan> {
    planned.read = await workspace.query('filesRead', request, control)
    planned.versions = await versionsOf(root, planned.read)
    planned.embedding = await workspace.query('planEmbedding', request, control)
    const { path, bytes } = planned.embedding.carrier
    await mkdir(dirname(resolve(root, path)), { recursive: true })
    await writeFileAtomic(resolve(root, path), Buffer.from(bytes), { fsync: false })
    return planned.embedding.plan
  }

  const { ok, stopped, artifacts, diagnostics } = await buildTarget(workspace, { ...options, plan })
  const { embedding, read, versions } = planned
  if (stopped) throw cancellation()
  if (!ok || !embedding) return { files: [], diagnostics }
  const changed = read[(await versionsOf(root, read)).findIndex((version, index) => version !== versions[index])]
  if (changed !== undefined)
    throw new Refusal('busy', `${changed} changed during the build, so the archive may not match. Export again.`)

  const files = await Promise.all(artifacts.map((path) => product(resolve(root, path))))
  requireArchive(files[0])
  const advice = adviceFor(embedding, workspace.profile(request.selection).system === 'avr')
  return { files, advice, diagnostics: [...diagnostics, ...embedding.diagnostics] }
}

function versionsOf(root: string, paths: readonly string[]): Promise<string[]> {
  return Promise.all(
    paths.map(async (path) => {
      const stats = await stat(resolve(root, path)).catch(() => undefined)
      return `${stats?.size} ${stats?.mtimeMs}`
    }),
  )
}

async function product(path: string): Promise<ExportedFile> {
  const [bytes, { mode }] = await Promise.all([readFile(path), stat(path)])
  return { path: basename(path), bytes, executable: (mode & 0o100) !== 0 }
}

/** A linker option or script of the user's could have dropped it. */
function requireArchive(main: ExportedFile | undefined): void {
  try {
    findArchives(main?.bytes ?? new Uint8Array(), '')
  } catch {
    throw new Refusal(
      'bad-input',
      "The source did not survive the link. Check the target's link flags, and export again.",
    )
  }
}

function adviceFor({ routine }: EmbeddingBuild, isFirmware: boolean): string {
  if (isFirmware && routine)
    return `Link with -Wl,--undefined=${routine} to keep the source in the firmware's ELF file.`
  if (isFirmware) return 'Keep the ELF file: it holds the source, and the HEX file does not.'
  const use =
    'To get the source back, run the program with FORTLENS_SOURCE=source.tar, or with FORTLENS_SOURCE=- to print it.'
  return routine ? `Call ${routine}, with no arguments, from the program that links it. ${use}` : use
}
