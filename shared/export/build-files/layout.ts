import { basename, isAbsolute, join, relative, resolve } from 'pathe'
import { safeName } from '../../build/names'
import { sharedDepth } from '../../project/patterns'
import type { ProjectModel } from '../../project/types'

/** The build folder that the plan is made for. It stands for the real one, whose name may hold anything. */
export const PLANNED_DIR = '.exported-build'

/** Where an exported build keeps things, and how it names them without an absolute path. */
export class BuildLayout {
  /** These three are named from the project's root. */
  readonly home: string
  readonly buildDir: string
  readonly workDir: string
  private readonly renamed = new Map<string, string>()

  constructor(
    private readonly model: ProjectModel,
    destination: string,
    target: string,
  ) {
    this.home = this.between('.', destination)
    this.buildDir = join(this.home, 'build')
    // Targets that are exported to one folder may compile one source in different ways.
    this.workDir = `${this.buildDir}/${safeName(target)}.dir`
  }

  /** Moves a product of the plan up into `build/`. */
  promote(path: string): void {
    this.renamed.set(path, `${this.buildDir}/${basename(path)}`)
  }

  /** A path of the plan, named from the root. Those of the system, such as `/usr/include`, stay absolute. */
  place(path: string): string {
    const { root, outputDir } = this.model
    const own = path.startsWith(`${root}/`) ? path.slice(root.length + 1) : path
    const renamed = this.renamed.get(own)
    if (renamed !== undefined) return renamed
    if (own.startsWith(`${PLANNED_DIR}/`)) return this.workDir + this.withoutAncestors(own.slice(PLANNED_DIR.length))
    if (own.startsWith(`${outputDir}/`)) return `${this.workDir}/.generated${own.slice(outputDir.length)}`
    return isAbsolute(own) && sharedDepth(own, root) > 1 ? this.between('.', own) : own
  }

  /** The way from one folder to a path, both named from the root. */
  between(folder: string, path: string): string {
    return relative(resolve(this.model.root, folder), resolve(this.model.root, path)) || '.'
  }

  fromHome(path: string): string {
    return this.between(this.home, path)
  }

  /** Copies that reach outside the project mirror the whole disk. The folders above the project lose their names. */
  private withoutAncestors(path: string): string {
    const [, copies, mirrored] = /^(.*?\/\.copies\/[^/]+)(\/.*)$/.exec(path) ?? []
    if (copies === undefined || mirrored === undefined) return path
    const above = resolve('/', this.model.root.replace(':', ''), '..')
    const depth = sharedDepth(mirrored, above)
    const parts = mirrored.split('/').map((part, index) => (index > 0 && index < depth ? '_' : part))
    return copies + parts.join('/')
  }
}
