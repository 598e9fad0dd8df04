import { basename, dirname, join } from 'pathe'
import picomatch from 'picomatch/posix'
import { remembered } from '../../../memo'
import type { BuildText } from '../build-text'
import { type CompilerCall, readCompilerCall } from '../compiler-call'
import { type CompiledUnit, chooseProfile, isCompiler, toolName } from '../compilers'
import { stemOf } from '../languages'
import { libraryName, linkingOf } from '../link-inputs'
import type { Draft } from '../types'
import { type MakeCommand, missingFile } from './dry-run'
import { withLegacyTolerance } from './legacy'
import { MakeSources } from './sources'

const ARCHIVER = /(^|-)(ar|xiar)(-\d+)?$/
const NOT_A_COMPILER = /^(install|sh|bash|grep|wc|echo|printf|cut|tar|g?zip|test|python\d?|touch)$/
const OBJECT = /\.(o|obj|lo)$/i

/** A program or library of the run. One that is made in several steps, or both static and shared, is still one. */
interface Product {
  name: string
  kind: Draft['kind']
  path: string
  units: Set<CompiledUnit>
  link?: { makefile: BuildText; directory: string; call: CompilerCall }
}

/** The programs and libraries that the commands of a dry run would make. */
export function importMakefile(file: BuildText, commands: readonly MakeCommand[]): Draft[] {
  const run = new MakeRun(file)
  for (const command of commands) run.follow(command)
  return run.drafts()
}

function productName(kind: Product['kind'], path: string): string {
  return kind === 'library' ? libraryName(path) : basename(path).replace(/\.(exe|elf)$/i, '')
}

function productKey(kind: Product['kind'], path: string): string {
  return `${kind} ${dirname(path)}/${productName(kind, path)}`
}

class MakeRun {
  private readonly sources: MakeSources
  /** Undefined for an object whose source is gone. */
  private readonly objects = new Map<string, CompiledUnit | undefined>()
  /** With nothing really built, each make compiles again what an earlier one has. */
  private readonly distinctUnits = new Map<string, CompiledUnit>()
  private readonly products = new Map<string, Product>()
  private readonly compilers = new Set<string>()
  private readonly makefiles = new Map<string, BuildText>()

  constructor(private readonly file: BuildText) {
    this.sources = new MakeSources(file)
  }

  follow(written: MakeCommand): void {
    const command = { ...written, argv: written.argv.flatMap((arg) => this.expandGlob(arg, written.directory)) }
    const [tool = '', ...args] = command.argv
    const missing = missingFile(command)
    const call = readCompilerCall(args)
    const compiles = call.mode === 'compile' && call.sources.length > 0 && !NOT_A_COMPILER.test(toolName(tool))
    if (compiles) this.compilers.add(tool)
    if (missing) this.reportMissing(command, missing)
    else if (ARCHIVER.test(toolName(tool))) this.archive(command)
    else if (call.mode !== 'preprocess' && this.isDriver(tool, call)) this.compileOrLink(command, call)
    else if (!(/^(mv|cp)$/.test(toolName(tool)) && this.move(command))) this.sources.observe(command)
  }

  drafts(): Draft[] {
    const products = [...this.products.values()].filter(({ units }) => units.size > 0)
    const linked = new Set(products.flatMap(({ units }) => [...units]))
    const loose = new Set([...this.distinctUnits.values()].filter((unit) => !linked.has(unit)))
    const name = basename(join(this.file.folder.root, this.file.directory))
    if (loose.size > 0) products.push({ name, kind: 'unknown', path: '', units: loose })

    const drafts = new Map(products.map((product) => [product, this.draft(product)]))
    for (const [{ link }, draft] of drafts) {
      if (!link) continue
      const own = link.call.inputs.map((input) => this.ownLibrary(input, link))
      const inputs = link.call.inputs.filter((_, index) => !own[index])
      draft.uses = own.flatMap((library) => (library && drafts.get(library)) ?? [])
      draft.linking = linkingOf(link.makefile, { ...link.call, inputs }, link.directory)
    }
    return [...drafts.values()]
  }

  private draft({ name, kind, units: compiled }: Product): Draft {
    const { profile, units } = chooseProfile(this.file, [...compiled])
    return {
      name,
      kind,
      units: withLegacyTolerance(this.file, units),
      uses: [],
      profile,
      headers: this.sources.headersFor(units),
    }
  }

  private isDriver(tool: string, { mode, output, sources, inputs }: CompilerCall): boolean {
    const links = mode !== 'compile' && output !== undefined && inputs.some((input) => OBJECT.test(input))
    return sources.length + inputs.length > 0 && (isCompiler(tool) || this.compilers.has(tool) || links)
  }

  private compileOrLink(command: MakeCommand, call: CompilerCall): void {
    const { directory } = command
    const makefile = this.makefileIn(command.recipe.directory)
    for (const unknown of command.unknowns) {
      makefile.warn(`A dry run cannot tell what ${unknown} gives. Add its flags to the target yourself.`, unknown)
    }
    const units = call.sources.map((source) => {
      const unit = this.sources.unit(makefile, command, call, source)
      const distinct = unit && remembered(this.distinctUnits, JSON.stringify(unit), () => unit)
      const object = (call.sources.length === 1 && call.output) || `${stemOf(source.path)}.o`
      if (call.mode === 'compile') this.objects.set(this.file.resolve(object, directory), distinct)
      return distinct
    })
    if (call.mode === 'compile') return
    const output = call.output ?? 'a.out'
    const isLibrary = call.mode === 'share' || /\.(la|a|so)$/.test(output)
    const product = this.product(isLibrary ? 'library' : 'program', this.file.resolve(output, directory))
    for (const unit of units) if (unit) product.units.add(unit)
    product.link = { makefile, directory, call: { ...call, inputs: this.addObjects(product, call.inputs, directory) } }
    if (output === 'a.out') product.name = stemOf([...product.units][0]?.path ?? output)
  }

  private archive({ argv, directory }: MakeCommand): void {
    const library = argv.find((arg) => /\.(a|lib)$/i.test(arg))
    if (!library || !/[rq]/.test(argv.slice(1, argv.indexOf(library)).join())) return
    this.addObjects(this.product('library', this.file.resolve(library, directory)), argv, directory)
  }

  /** Gives back the inputs that are not objects of this run. */
  private addObjects(product: Product, inputs: readonly string[], directory: string): string[] {
    return inputs.filter((input) => {
      const path = this.file.resolve(input, directory)
      const unit = this.objects.get(path)
      if (unit) product.units.add(unit)
      return !this.objects.has(path)
    })
  }

  private product(kind: Product['kind'], path: string): Product {
    const fresh = (): Product => ({ name: productName(kind, path), kind, path, units: new Set() })
    return remembered(this.products, productKey(kind, path), fresh)
  }

  /** By name, since libraries get copied about; of two with one name, the one in the folder that the link names. */
  private ownLibrary(input: string, { call, directory }: NonNullable<Product['link']>): Product | undefined {
    const folders = (input.startsWith('-l') ? call.libraryDirs : [dirname(input)]).map((dir) =>
      this.file.resolve(dir, directory),
    )
    const named = [...this.products.values()].filter(
      ({ kind, name }) => kind === 'library' && name === libraryName(input),
    )
    return named.find(({ path }) => folders.includes(dirname(path))) ?? named[0]
  }

  /** Says whether the command moved something that the run had built. */
  private move({ argv, directory }: MakeCommand): boolean {
    const paths = argv
      .slice(1)
      .filter((arg) => !arg.startsWith('-'))
      .map((arg) => this.file.resolve(arg, directory))
    const destination = paths.pop() ?? ''
    const unnamed = paths[0]?.endsWith('a.out') ? this.products.get(productKey('program', paths[0])) : undefined
    if (unnamed) unnamed.name = productName('program', destination)
    const objects = paths.filter((path) => this.objects.has(path))
    for (const path of objects) {
      this.objects.set(
        OBJECT.test(destination) ? destination : join(destination, basename(path)),
        this.objects.get(path),
      )
    }
    return objects.length > 0
  }

  private reportMissing({ directory }: MakeCommand, name: string): void {
    const path = this.file.resolve(name, directory)
    const isMadeElsewhere = this.objects.has(path) || this.sources.isWritten(path) || /\.(a|so|s?mod)$/.test(path)
    // Objects are hidden from the dry run, but one may have come with the project, without its source.
    if (isMadeElsewhere || this.file.find(name, directory)) return
    if (OBJECT.test(path)) this.objects.set(path, undefined)
    this.makefileIn(directory).reportGone(path, name)
  }

  private expandGlob(arg: string, directory: string): string[] {
    if (!/^[^-\s]*[*?]\S*$/.test(arg) || arg.length > 1000) return [arg]
    const matches = picomatch(this.file.resolve(arg, directory).replace(/[^\w/.*?[\]-]/g, '\\$&'))
    const known = OBJECT.test(arg) ? [...this.objects.keys()] : this.file.folder.paths
    return known.filter((path) => matches(path)).map((path) => join(this.file.folder.root, path))
  }

  /** The file in which to show what is reported about the make that runs in `directory`. */
  private makefileIn(directory: string): BuildText {
    return remembered(this.makefiles, directory, () => {
      const isTop = this.file.resolve('.', directory) === this.file.directory
      const path = isTop ? undefined : this.file.find('Makefile', directory)
      return path ? this.file.other(path) : this.file
    })
  }
}
