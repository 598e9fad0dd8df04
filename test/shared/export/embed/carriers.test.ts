import { spawnSync } from 'node:child_process'
import { toPieces } from '@shared/export/embed/archive/pieces'
import { cCarrier } from '@shared/export/embed/carrier/c'
import { fortranCarrier } from '@shared/export/embed/carrier/fortran'
import { describe, expect, test } from 'vitest'
import { tempFolder } from '../../../support/folders'
import { needs } from '../../../support/tools'

const archive = Uint8Array.from({ length: 50_000 }, (_, index) => index)
const cargo = { routine: 'fortlens_source', pieces: toPieces(archive), size: archive.length, usualFile: 'x'.repeat(80) }
const STRICT = ['-pedantic', '-Wall', '-Wextra', '-O2', '-c']

describe.runIf(needs('gfortran', 'gcc'))('the generated code', () => {
  test.each([
    ['Fortran 2003', 'c.f90', fortranCarrier(cargo), ['gfortran', '-std=f2003']],
    ['C89', 'c.c', cCarrier(cargo, true), ['gcc', '-std=c89', '-Wno-overlength-strings']],
  ])('is standard %s', (_, name, source, [compiler, ...flags]) => {
    const { root } = tempFolder({ [name]: source })
    const compiled = spawnSync(compiler, [...flags, ...STRICT, name], { cwd: root, encoding: 'utf8' })
    expect(compiled).toMatchObject({ status: 0, stderr: '' })
  })
})
