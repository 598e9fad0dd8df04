import { copyFileSync, existsSync } from 'node:fs'
import { exportBuildFile } from '@shared/export/build-files/build-file'
import { describe, expect, test } from 'vitest'
import { type Files, projectFile, text } from '../../../support/folders'
import { needs } from '../../../support/tools'
import { WINE } from '../../../support/wine'
import { exportingProject } from '../exporting'

/** Records its arguments, fails on a source that is not there, and writes the output that it is asked for. */
const STAND_IN = String.raw`
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>
#include <windows.h>
int wmain(int count, wchar_t **args) {
  FILE *log = _wfopen(_wgetenv(L"CALLS"), L"ab");
  for (int i = 0; i < count; i++) {
    char text[4096];
    WideCharToMultiByte(CP_UTF8, 0, args[i], -1, text, sizeof text, 0, 0);
    fprintf(log, "%s%c", text, i + 1 < count ? '\t' : '\n');
    if (!wcscmp(args[i], L"/Tf") && (wcsstr(args[i + 1], L"bad") || !_wfopen(args[i + 1], L"r"))) return 3;
    wchar_t *output = !wcsncmp(args[i], L"/Fe", 3) ? args[i] + 3 : !wcsncmp(args[i], L"/object:", 8) ? args[i] + 8 : 0;
    if (output && !_wfopen(output, L"w")) return 4;
  }
  return 0;
}
`
const ODD = "a b&c(1)%x%^!'$#=;é"
const GREETING = '"50% <of> a|b & c"'

function runBatch(files: Files, target: object, folder: string) {
  const config = projectFile({ targets: { pump: { profile: 'ifort-windows', sources: ['**/*.f90'], ...target } } })
  const project = exportingProject({ ...files, ...config, '../tools/stand-in.c': STAND_IN })
  const file = project.save(exportBuildFile(project.context(folder), 'bat'), folder)
  project.succeed(['x86_64-w64-mingw32-gcc', '-municode', 'stand-in.c', '-o', 'ifort.exe'], '../tools')
  copyFileSync(project.at('../tools/ifort.exe'), project.at('../tools/lib.exe'))
  const onDrive = (path: string) => `Z:${project.at(path).replaceAll('/', '\\')}`
  const environment = {
    ...WINE,
    WINEPATH: onDrive('../tools'),
    CALLS: onDrive('../calls'),
    LC_ALL: 'C.UTF-8',
  }
  const { status, stdout, stderr } = project.run(['wine', 'cmd', '/c', `${folder}\\${file}`], '.', environment)
  expect(existsSync(project.at('../calls')), stdout + stderr).toBe(true)
  const calls = project
    .read('../calls')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'))
  return { project, status, stdout, calls }
}

describe.runIf(needs('wine', 'x86_64-w64-mingw32-gcc'))('under cmd.exe', { timeout: 180_000 }, () => {
  test('every argument arrives as it is, with modules first', () => {
    const files = {
      'main.f90': `${text('use sizes', 'end')}\x1a`,
      [`${ODD}/sizes.f90`]: text('module sizes', 'end'),
    }
    const { project, status, stdout, calls } = runBatch(files, { defines: { GREETING } }, 'out')
    expect(status, stdout).toBe(0)
    expect(calls).toEqual([
      expect.arrayContaining([`/DGREETING=${GREETING}`, `${ODD}/sizes.f90`]),
      expect.arrayContaining(['out/build/pump.dir/.copies/main.f90/main.f90']),
      expect.arrayContaining(['/Feout/build/pump.exe']),
    ])
    expect(existsSync(project.at('out/build/pump.exe'))).toBe(true)
  })

  test('the first failure ends the build', () => {
    const { status, calls } = runBatch({ 'bad.f90': text('end'), 'more.f90': text('subroutine s', 'end') }, {}, '.')
    expect({ status, calls: calls.length }).toEqual({ status: 1, calls: 1 })
  })
})

test('a command too long for cmd.exe gets a response file', () => {
  const names = Array.from({ length: 120 }, (_, index) => `${'long'.repeat(10)}${index}`)
  const files = Object.fromEntries(names.map((name) => [`${name}.f90`, text(`subroutine ${name}`, 'end')]))
  const project = exportingProject({ ...files, ...projectFile({ targets: { all: { kind: 'library' } } }) })
  const [script, list] = exportBuildFile(project.context(), 'bat').files
  expect(Buffer.from(script?.bytes ?? []).toString()).toContain(`%AR% @${list?.path}\r\n`)
  expect(Buffer.from(list?.bytes ?? []).toString()).toContain(`/${names[119]}.f90.o\n`)
})
