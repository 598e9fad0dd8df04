import { dirname, isAbsolute, join, normalize, resolve } from 'pathe'
import { withFunctionMacro } from '../preprocess/function-macro'
import type { Inclusion, Preprocessed } from '../preprocess/types'
import { readQuietly } from '../project/catalog'
import type { FileSettings, ProjectModel } from '../project/types'
import type { FileFacts } from '../scan/types'
import type { SourceFile } from '../source/types'
import type { StagedFile, Staging } from './types'

type Mirror = (path: string) => string

/** Whether the compiler would stumble on this source, or on something that it includes, as it lies on disk. */
export function needsStaging(model: ProjectModel, settings: FileSettings, facts: FileFacts): boolean {
  if (facts.includes.some(({ loosely }) => loosely)) return true
  const files = [facts, ...facts.includes].flatMap(({ path }) => readQuietly(model.reader, path) ?? [])
  const namesProcedures = settings.options.functionMacro === true && settings.preprocess
  if (files.some((file) => isOdd(file, settings))) return true
  if (!namesProcedures) return false
  const result = model.preprocess(settings)
  return files.some((file) => withFunctionMacro(result, file) !== undefined)
}

/** `mainText` stands in for the source's own text. */
export function stage(model: ProjectModel, settings: FileSettings, folder: string, mainText?: string): Staging {
  const result = model.preprocess(settings)
  const fromRoot: Mirror = (path) => join(folder, path)
  const fromDisk: Mirror = (path) => join(folder, resolve(model.root, path).replace(':', ''))
  const isInside = (path: string): boolean => normalize(path).startsWith(`${folder}/`)

  // The short layout will not do when an include leads out of the project.
  const staysInProject = [...placeAll(result, settings, fromRoot).places].every(
    ([{ path }, place]) => !isAbsolute(path) && isInside(place),
  )
  const mirror = staysInProject ? fromRoot : fromDisk
  const { places, searched } = placeAll(result, settings, mirror)

  const files = new Map<string, StagedFile>()
  for (const [inclusion, path] of places) {
    const file = files.has(path) || !isInside(path) ? undefined : readQuietly(model.reader, inclusion.path)
    if (!file) continue
    const text = (inclusion.from ? undefined : mainText) ?? textOf(file, inclusion, result, settings)
    const encoding = isWide(file.format.encoding) ? 'utf-8' : file.format.encoding
    files.set(path, { path, original: file.path, text, encoding })
  }
  return {
    folder,
    source: mirror(settings.path),
    files: [...files.values()],
    includeDirs: settings.includeDirs.filter((dir) => searched.has(dir)).map(mirror),
  }
}

function isOdd({ format }: SourceFile, { profile }: FileSettings): boolean {
  return (
    isWide(format.encoding) ||
    format.endMark ||
    format.lineEnding === 'cr' ||
    format.lineEnding === 'mixed' ||
    (format.byteOrderMark && profile.family === 'intel')
  )
}

function isWide(encoding: string): boolean {
  return /^utf-?(16|32)/i.test(encoding)
}

/** Puts each included file where the compiler, reading the copies, will look for it under the name that it is given. */
function placeAll(
  result: Preprocessed,
  settings: FileSettings,
  mirror: Mirror,
): { places: Map<Inclusion, string>; searched: Set<string> } {
  const places = new Map<Inclusion, string>()
  const searched = new Set<string>()
  for (const inclusion of result.inclusions) {
    if (!inclusion.from) {
      places.set(inclusion, mirror(inclusion.path))
      continue
    }
    const { name, inclusion: includer } = inclusion.from
    const includerPlace = places.get(includer)
    if (includerPlace === undefined || isAbsolute(name)) continue
    const holdsIt = (dir: string): boolean => join(dir, name).toLowerCase() === inclusion.path.toLowerCase()
    // flang reads a backslash as a slash; to the others it is one more letter of the name.
    const spelled = settings.profile.family === 'flang' ? name.replaceAll('\\', '/') : name

    const beside = inclusion.kind === 'directive' || settings.profile.family === 'flang' ? includer.path : result.path
    const includeDir = settings.includeDirs.find(holdsIt)
    if (includeDir !== undefined) searched.add(includeDir)
    if (holdsIt(dirname(beside))) {
      const place = beside === includer.path ? includerPlace : mirror(result.path)
      places.set(inclusion, `${place.slice(0, place.lastIndexOf('/'))}/${spelled}`)
    } else if (includeDir !== undefined) places.set(inclusion, `${mirror(includeDir)}/${spelled}`)
    else if (holdsIt(dirname(result.path)) || holdsIt(dirname(includer.path)) || holdsIt('.'))
      places.set(inclusion, `${dirname(mirror(result.path))}/${spelled}`)
  }
  return { places, searched }
}

function textOf(file: SourceFile, inclusion: Inclusion, result: Preprocessed, settings: FileSettings): string {
  const preprocessed = settings.preprocess && inclusion.seenByPreprocessor
  const named = preprocessed && settings.options.functionMacro ? withFunctionMacro(result, file) : undefined
  const text = named ?? file.text
  // Without this, __FILE__ would be the long path of the copy, and could push a line past its limit.
  const marker = preprocessed && printsOwnName(file, result) ? `#line 1 ${JSON.stringify(file.path)}\n` : ''
  return marker + text
}

function printsOwnName({ path }: SourceFile, result: Preprocessed): boolean {
  const quoted = `"${path}"`
  return result.lines.some(({ text }) => text.includes(quoted))
}
