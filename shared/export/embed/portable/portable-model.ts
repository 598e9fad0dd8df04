import { isAbsolute } from 'pathe'
import { remembered } from '../../../memo'
import type { Profile } from '../../../profiles/types'
import { createModel } from '../../../project/model'
import type { ProjectConfig } from '../../../project/schema'
import type { ProjectModel } from '../../../project/types'
import type { SourceFile, SourceReader } from '../../../source/types'

const OUTPUT_DIR = '.fortlens'

/** The project as it will be once unpacked, wherever that is. `originals` leads from its paths to those here. */
export function portableModel(
  here: ProjectModel,
  profile: Profile,
  config: ProjectConfig,
  originals: ReadonlyMap<string, string>,
): ProjectModel {
  const toolchain = here.toolchain(profile)
  return createModel({
    root: '/project',
    outputDir: OUTPUT_DIR,
    reader: movedReader(here.reader, originals),
    config,
    paths: [...originals.keys()].filter((path) => !path.startsWith(`${OUTPUT_DIR}/`)).sort(),
    toolchains: new Map(toolchain ? [[profile.name, toolchain]] : []),
    listOutside: () => [],
  })
}

/** A full path names one of the system's files, which do not move. */
function movedReader(reader: SourceReader, originals: ReadonlyMap<string, string>): SourceReader {
  const files = new Map<string, SourceFile | undefined>()
  const spellings = new Map([...originals.keys()].map((path) => [path.toLowerCase(), path]))
  const readMoved = (path: string): SourceFile | undefined => {
    const original = originals.get(path)
    const file = original === undefined ? undefined : reader.read(original)
    return file && { ...file, path }
  }
  return {
    read: (path) => (isAbsolute(path) ? reader.read(path) : remembered(files, path, () => readMoved(path))),
    findIgnoringCase: (path) => (isAbsolute(path) ? reader.findIgnoringCase(path) : spellings.get(path.toLowerCase())),
  }
}
