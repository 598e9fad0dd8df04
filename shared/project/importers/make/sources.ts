import { dirname } from 'pathe'
import { remembered } from '../../../memo'
import { mergeOptions } from '../../options'
import type { CompileOptions } from '../../schema'
import type { BuildText } from '../build-text'
import { type CompilerCall, optionsOf, readCompilerCall } from '../compiler-call'
import { type CompiledUnit, isCompiler, toolName } from '../compilers'
import { isHeader, languageOf } from '../languages'
import type { Recipe, Unit } from '../types'
import type { MakeCommand } from './dry-run'
import { recipeFor } from './recipes'

/** They name a file without writing it. */
const BYSTANDERS = /^(rm|del|test|\[|touch|chmod|ls|echo|printf|:|true|mkdir|grep|cmp|diff)$/

/** Where the sources of a make run come from: the folder, or an earlier command of the run. */
export class MakeSources {
  private readonly writers = new Map<string, MakeCommand[]>()

  constructor(private readonly file: BuildText) {}

  /** Takes note of a command that neither compiles nor links, in case it writes code. */
  observe(command: MakeCommand): void {
    const written = writtenFile(command)
    if (!written || !isCode(written)) return
    const path = this.file.resolve(written, command.directory)
    if (!this.isHere(path) || isPreprocessor(command)) this.writersOf(path).push(command)
  }

  isWritten(path: string): boolean {
    return this.writers.has(path)
  }

  /** Undefined, and reported, when the source is gone. */
  unit(
    makefile: BuildText,
    command: MakeCommand,
    call: CompilerCall,
    source: CompilerCall['sources'][number],
  ): CompiledUnit | undefined {
    const { directory, argv } = command
    const path = this.file.resolve(source.path, directory)
    const options = this.options(makefile, call.flags, path, directory)
    const origin = this.writers.has(path)
      ? this.origin(makefile, path)
      : { path: makefile.source(source.path, directory) }
    if (!origin?.path) return undefined
    const merged = origin.options ? mergeOptions([origin.options, options]) : options
    return { ...origin, path: origin.path, language: source.language, options: merged, compiler: argv[0] ?? '' }
  }

  /** The recipes of the generated include files that these units can see. */
  headersFor(units: readonly Unit[]): Recipe[] {
    const folders = new Set(units.flatMap(({ path, options }) => [dirname(path), ...(options.includeDirs ?? [])]))
    const headers = [...this.writers.keys()].filter((path) => isHeader(path) && folders.has(dirname(path)))
    return headers.flatMap((path) => this.recipe(this.file, path) ?? [])
  }

  private options(makefile: BuildText, flags: readonly string[], source: string, directory: string): CompileOptions {
    const options = optionsOf(makefile, flags, source, directory)
    const written = new Set([...this.writers.keys()].map(dirname))
    const includeDirs = (options.includeDirs ?? []).flatMap((folder) => {
      const path = makefile.resolve(folder, directory)
      return written.has(path) ? [path] : makefile.folders([folder], directory)
    })
    return { ...options, includeDirs: [...new Set(includeDirs)] }
  }

  /** `cpp x.F > x.f` before compiling `x.f` is the old way to say that `x.F` is preprocessed. */
  private origin(makefile: BuildText, path: string): Partial<Unit> | undefined {
    const writer = this.writersOf(path).findLast(isPreprocessor)
    const call = writer && readCompilerCall(writer.argv.slice(1))
    const names = [writer?.input, ...(call?.sources.map((source) => source.path) ?? [])]
    const original = names.find((name) => name && this.file.resolve(name, writer?.directory) !== path)
    if (writer && call && original) {
      const { defines, includeDirs } = this.options(makefile, call.flags, path, writer.directory)
      return { path: makefile.source(original, writer.directory), options: { defines, includeDirs, preprocess: true } }
    }
    const recipe = this.recipe(makefile, path)
    return recipe && { path: recipe.template, recipe }
  }

  private recipe(makefile: BuildText, path: string): Recipe | undefined {
    const commands = this.writersOf(path)
    const recipe = recipeFor(this.file, path, commands)
    const advice = 'Run make once, then import again.'
    if (!recipe)
      makefile.warn(`make writes ${path} in a way that cannot be carried over. ${advice}`, commands[0]?.argv[0])
    return recipe
  }

  /** In this very case: `x.f` is not `x.F`. */
  private isHere(path: string): boolean {
    return this.file.folder.reader.findIgnoringCase(path) === path
  }

  private writersOf(path: string): MakeCommand[] {
    return remembered(this.writers, path, () => [])
  }
}

/** Without a redirection it is a guess: the last file of code that is named beside a script or another file. */
function writtenFile({ argv, output }: MakeCommand): string | undefined {
  if (output !== undefined || BYSTANDERS.test(toolName(argv[0] ?? ''))) return output
  const files = argv.filter((word) => /^[^-].*(\/|\.\w+$)/.test(word))
  return files.length > 1 ? files.findLast(isCode) : undefined
}

function isCode(word: string): boolean {
  return !word.startsWith('-') && (isHeader(word) || languageOf(word) !== undefined)
}

function isPreprocessor({ argv: [tool = '', ...args] }: MakeCommand): boolean {
  return /^(cpp(-\d+)?|fpp)$/.test(toolName(tool)) || (isCompiler(tool) && args.includes('-E'))
}
