import { cpSync, rmSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { BuildResult } from '@shared/build/types'
import { unwrap } from '@shared/refusal'
import { globSync } from 'tinyglobby'
import { openConfSettings } from '../../../electron/service/conf-settings'
import { createService } from '../../../electron/service/service'
import { askFortlens, timeCall, timeCommand, timeFortlens } from '../commands'
import { copyOf, partOf, writeFiles } from '../projects'
import { type Bench, type Row, type Sample, Unavailable } from '../types'

function copyOfBlas(bench: Bench): string {
  return copyOf(bench, partOf(bench.project('lapack'), 'BLAS/SRC'))
}

const coldBuild: Row = {
  name: 'build',
  work: 'a cold `build -j 2` of BLAS',
  baseline: '`xargs -P2 gfortran -c` and `ar`, with the same flags',
  target: { timeRatio: 1.2 },
  needs: ['gfortran', 'ar'],
  baselineNeeds: ['sh', 'xargs'],
  async prepare(bench) {
    const folder = copyOfBlas(bench)
    const { flags, sources } = compilations(askFortlens(bench, ['build', '--dry-run'], folder))
    const input = sources.map((source) => resolve(folder, source)).join('\0')
    const script = 'xargs -0 -P2 -n1 gfortran "$@" -c && ar rcs all.a *.o'
    return {
      work() {
        rmSync(join(folder, '.fortlens'), { recursive: true, force: true })
        return timeFortlens(bench, ['build', '-j', '2'], { folder })
      },
      baseline: () => timeCommand(bench, ['sh', '-c', script, 'sh', ...flags], { folder: bench.scratch(), input }),
    }
  },
}

/** The sources in the order of compiling, and the flags that all have, but for those that name a path or the language. */
function compilations({ commands }: BuildResult): { flags: string[]; sources: string[] } {
  const calls = commands.map(({ argv }) => argv).filter((argv) => argv.includes('-c'))
  if (!calls[0]) throw new Unavailable('the project has nothing to compile.')
  return {
    flags: calls[0].filter((word) => /^-(?![coxJI])/.test(word) && calls.every((argv) => argv.includes(word))),
    sources: calls.flatMap((argv) => argv[argv.indexOf('-c') + 1] ?? []),
  }
}

const nothingChanged: Row = {
  name: 'unchanged',
  work: "a build of BLAS with nothing changed, asked of the window's service",
  baseline: '`ninja` on the exported file',
  target: { timeRatio: 3 },
  needs: ['gfortran', 'ar', 'ninja'],
  rounds: 21,
  async prepare(bench) {
    const folder = copyOfBlas(bench)
    const exported = bench.scratch()
    askFortlens(bench, ['export', 'ninja', '--out', exported], folder)
    const ninja = ['ninja', '-C', exported]
    await timeCommand(bench, ninja, { folder })

    const service = createService({ kind: 'browser', openSettings: openConfSettings, reveal: async () => {} })
    const request = async (name: string, params: object): Promise<unknown> => unwrap(await service.handle(name, params))
    const build = async (): Promise<void> => {
      const { ok } = (await request('build.start', { selection: {} })) as BuildResult
      if (!ok) throw new Error('the build failed.')
    }
    try {
      await request('workspace.open', { folder })
      await request('workspace.trust', { trusted: true })
      await build()
    } catch (error) {
      await service.dispose()
      throw error
    }
    return {
      work: () => timeCall(build),
      baseline: () => timeCommand(bench, ninja, { folder }),
      close: () => service.dispose(),
    }
  },
}

/** The sources ride along as files that a dead branch includes, so that both sides compile the same small program. */
const embedding: Row = {
  name: 'embed',
  work: "`export embed` of a program that carries all of MUMPS's src/",
  baseline: 'a cold `build` of that program',
  target: { addedSeconds: 10, addedMegabytes: 1024 },
  needs: ['gfortran', 'gcc'],
  rounds: 3,
  async prepare(bench) {
    const folder = bench.scratch()
    cpSync(partOf(bench.project('mumps'), 'src'), join(folder, 'carried'), { recursive: true })
    const includes = globSync('carried/**', { cwd: folder }).map((path) => `#include "${path}"\n`)
    writeFiles(folder, {
      'fortlens.json': JSON.stringify({ version: 1, targets: { carrier: { sources: ['carrier.F90'] } } }),
      'carrier.F90': `program carrier\n#ifdef NEVER\n${includes.join('')}#endif\nend program\n`,
    })
    const cold = (...args: string[]): Promise<Sample> => {
      rmSync(join(folder, '.fortlens'), { recursive: true, force: true })
      return timeFortlens(bench, args, { folder })
    }
    return {
      async work() {
        const out = bench.scratch()
        const sample = await cold('export', 'embed', '--out', out)
        const megabytes = globSync('*', { cwd: out }).reduce(
          (sum, name) => sum + statSync(join(out, name)).size / 1e6,
          0,
        )
        bench.note(`embed wrote ${Math.round(megabytes)} MB.`)
        return sample
      },
      baseline: () => cold('build'),
    }
  },
}

export const buildingRows: readonly Row[] = [coldBuild, nothingChanged, embedding]
