import { readFileSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { globSync } from 'tinyglobby'
import { timeFortlens } from '../commands'
import { partOf, writeFiles } from '../projects'
import type { Row, Sample } from '../types'

/** A small program that includes the sources as comments: minutes of compiling would drown the difference. */
function carrierOf(sources: readonly string[]): Record<string, string> {
  const carried = sources.map((path, index) => ({
    name: `carried/${index}.inc`,
    text: readFileSync(path, 'utf8').replace(/^./gm, '!'),
  }))
  return {
    ...Object.fromEntries(carried.map(({ name, text }) => [name, text])),
    'carrier.f90': `program carrier\n${carried.map(({ name }) => `include '${name}'\n`).join('')}end program\n`,
  }
}

function sizeOf(paths: readonly string[]): number {
  return paths.reduce((bytes, path) => bytes + statSync(path).size, 0)
}

export const embeddingRow: Row = {
  name: 'embed',
  work: "`export embed` of a program that carries all the text of MUMPS's src/",
  baseline: 'a cold `build` of that program',
  target: { addedSeconds: 10, addedMegabytes: 1024 },
  needs: ['gfortran'],
  rounds: 3,
  async prepare(bench) {
    const sources = globSync('**/*.{[fF]*,c,h}', { cwd: partOf(bench.project('mumps'), 'src'), absolute: true })
    const folder = writeFiles(bench.scratch(), carrierOf(sources))
    const cold = (...args: string[]): Promise<Sample> => {
      rmSync(join(folder, '.fortlens'), { recursive: true, force: true })
      return timeFortlens(bench, args, { folder })
    }
    return {
      async work() {
        const out = bench.scratch()
        const sample = await cold('export', 'embed', '--out', out)
        if (sizeOf(globSync('*', { cwd: out, absolute: true })) < sizeOf(sources))
          throw new Error('the program is smaller than the text that it should carry.')
        return sample
      },
      baseline: () => cold('build'),
    }
  },
}
