import type { ExportOptions } from '@shared/export/options'

export type ExportKind = ExportOptions['kind']

const BUILDS = 'that builds the target into build/ without Fortlens.'

export const KINDS: Record<ExportKind, { title: string; about: string }> = {
  embed: {
    title: 'Export a program with its source',
    about: 'Builds the target, and puts its source inside it. It does its usual job, and your files are not edited.',
  },
  'single-file': {
    title: 'Export a single source file',
    about:
      'Merges the Fortran sources, with modules in order and includes put in, for a host such as Abaqus that takes one file.',
  },
  resolved: {
    title: 'Export resolved source',
    about: "Copies the sources with this target's conditionals decided, and all else as it is.",
  },
  make: { title: 'Export a Makefile', about: `Writes a Makefile ${BUILDS}` },
  ninja: { title: 'Export a Ninja file', about: `Writes a Ninja file ${BUILDS}` },
  bat: { title: 'Export a Windows batch file', about: `Writes a batch file ${BUILDS}` },
}
