import { normalize } from 'pathe'
import type { CompilerFacts } from '../types'

/** Their values change from use to use, so the preprocessor works them out itself. */
const DYNAMIC = /^__(DATE__|TIME__|TIMESTAMP__|FILE__|LINE__|has_include)/

/** Reads what `-E -dM -v` prints on its two streams. */
export function readMacroDump(output: string): CompilerFacts | undefined {
  const defines = [...output.matchAll(/^#define (\w+(?:\([^)]*\))?) ?(.*)$/gm)]
  if (defines.length === 0) return undefined
  const [, searchList = ''] = /^#include <\.\.\.> search starts here:$(.*?)^End of search list/ms.exec(output) ?? []
  const dirs = searchList.split('\n').map((line) => line.trim())
  // gfortran keeps omp_lib.h beside its C headers, and does not list that folder when it only preprocesses.
  const ownHeaders = /^#define __GFORTRAN__/m.test(output) && dirs.find((dir) => /gcc.*[\\/]include$/.test(dir))
  if (ownHeaders) dirs.push(ownHeaders.replace(/include$/, 'finclude'))
  return {
    macros: Object.fromEntries(defines.filter(([, name = '']) => !DYNAMIC.test(name)).map((match) => match.slice(1))),
    systemIncludeDirs: dirs.filter((dir) => dir && !dir.endsWith('(framework directory)')).map(normalize),
  }
}

/** Reads the commands that Intel's driver prints, and does not run, under `-###`. */
export function readDriverCommands(output: string): CompilerFacts | undefined {
  const defines = [...output.matchAll(/(?:^|\s)"?-D(\w+)(?:=([^\s"]*))?/g)]
  const macros = Object.fromEntries(defines.map(([, name, value = '1']) => [name, value]))
  return '__INTEL_COMPILER' in macros ? { macros, systemIncludeDirs: [] } : undefined
}
