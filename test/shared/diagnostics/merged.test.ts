import { mapLog } from '@shared/diagnostics/map-log'
import { exportSingleFile } from '@shared/export/single-file/single-file'
import { describe, expect, test } from 'vitest'
import { projectFile, text } from '../../support/folders'
import { needs } from '../../support/tools'
import { exportingProject } from '../export/exporting'

const LONG = `total = ${'1 + '.repeat(25)}`
const files = {
  'umat.F': text(
    '#define STEP dtim',
    '      subroutine umat(s)',
    '      implicit none',
    '      real s',
    "      include 'law.inc'",
    '      s = 2 * STEP',
    '      end',
  ),
  'law.inc': text('C     the law', '\ts = young'),
  'sums.f90': text('subroutine sums', '  implicit none', '  integer total', `  ${LONG}oops`, 'end'),
  ...projectFile({ targets: { umat: { kind: 'library', sources: ['*.F', '*.f90'] } } }),
}
const PLACES = [
  { file: 'sums.f90', line: 4, column: LONG.length + 3, endColumn: LONG.length + 7 },
  { file: 'umat.F', line: 6, column: 15, endColumn: 19 },
  { file: 'law.inc', line: 2, column: 6, endColumn: 11 },
]

function logged(compiler: string, folder: string, name: string, options = {}) {
  const project = exportingProject(files)
  const [file] = exportSingleFile(project.context(), { kind: 'single-file', ...options }).files
  project.write(`${folder}/${name}`, file?.bytes ?? '')
  const log = project.run([compiler, '-fsyntax-only', name], folder).stderr
  const map = (text = log) =>
    mapLog(project.context().model, { text, selection: {} }).diagnostics.filter(({ file }) => file)
  return { project, map }
}

const containing = (exact: boolean) =>
  expect.arrayContaining(PLACES.map((place) => expect.objectContaining({ ...place, exact })))

describe.runIf(needs('gfortran'))('a log about a merged file', () => {
  test.each([
    ['in the project', 'dist', 'umat_merged.for', { lineLength: 60 }],
    ['renamed in the project', 'dist', 'job.f90', { form: 'free', lineLength: 50 }],
    ['somewhere else', '../far', 'umat_merged.for', {}],
    ['renamed somewhere else', '../far', 'job.f90', { form: 'free' }],
    ['named like one of its originals', '../far', 'umat.F', {}],
  ])('%s', (_, folder, name, options) => {
    expect(logged('gfortran', folder, name, options).map()).toEqual(containing(true))
  })

  test('is not exact once a source has changed', () => {
    const { project, map } = logged('gfortran', 'dist', 'umat_merged.for')
    project.write('sums.f90', `\n${files['sums.f90']}`)
    expect(map()).toContainEqual(expect.objectContaining({ file: 'sums.f90', line: 5, exact: false }))
  })

  test('of a run, which prints no source', () => {
    const { project, map } = logged('gfortran', 'dist', 'umat_merged.for')
    const line =
      project
        .read('dist/umat_merged.for')
        .split('\n')
        .findIndex((each) => each.includes('young')) + 1
    const log = text(`At line ${line} of file /scratch/umat_merged.for`, 'Fortran runtime error: Bad value')
    expect(map(log)).toMatchObject([{ file: 'law.inc', line: 2, exact: true }])
  })
})

test.runIf(needs('flang-new-19'))("flang's columns lead back too", () => {
  expect(logged('flang-new-19', '../far', 'job.f').map()).toEqual(containing(true))
})
