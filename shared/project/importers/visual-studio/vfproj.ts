import { XMLParser, XMLValidator } from 'fast-xml-parser'
import { basename, dirname, relative } from 'pathe'
import { mergeOptions } from '../../options'
import type { BuildText } from '../build-text'
import { languageOf, stemOf } from '../languages'
import type { Draft, Unit } from '../types'
import { windowsWords } from '../windows-words'
import { configurationName, windowsLibraries, windowsUnit } from './configurations'
import { compilerOptions, folderList } from './vfproj-options'

interface Element {
  name: string
  attributes: Map<string, string>
  children: Element[]
}

/** One configuration, such as `Debug|x64`, being read. */
interface Reading {
  file: BuildText
  name: string
  /** By lower-case name. */
  macros: Map<string, string>
}

/** An Intel Visual Fortran project: one target for each configuration. */
export function importVfproj(file: BuildText): Draft[] {
  const project = parseXml(file)
  const configurations = descendants(project, 'Configuration')
  if (configurations.length === 0)
    throw file.refusal('It has no <Configuration>, so it is not a Visual Fortran project.')
  return configurations.map((configuration) => {
    const name = configuration.attributes.get('Name') ?? ''
    const reading = { file, name, macros: macrosFor(file, name) }
    const type = configuration.attributes.get('ConfigurationType') ?? project.children[0]?.attributes.get('ProjectType')
    const linker = tool(reading, configuration, 'VFLinkerTool')
    const files = descendants(project, 'File').filter((entry) => !isExcluded(reading, entry))
    const paths = files.map((entry) => expand(reading, entry.attributes.get('RelativePath') ?? ''))
    reportCommands(reading, [configuration, ...files.flatMap((entry) => fileConfiguration(reading, entry) ?? [])])
    return {
      name: configurationName(file, name, configurations.length),
      kind: /Library/.test(type ?? '') ? 'library' : 'program',
      units: files.flatMap((entry, index) => unitOf(reading, configuration, entry, paths[index] ?? '') ?? []),
      uses: [],
      profile: {
        name: configuration.attributes.get('UseCompiler') === 'ifxCompiler' ? 'ifx-windows' : 'ifort-windows',
      },
      linking: {
        libraries: windowsLibraries(file, [...windowsWords(linker.get('AdditionalDependencies') ?? ''), ...paths]),
        libraryDirs: file.folders(folderList(linker.get('AdditionalLibraryDirectories') ?? '')),
        linkFlags: linkFlags(linker),
      },
    }
  })
}

function unitOf(reading: Reading, configuration: Element, entry: Element, written: string): Unit | undefined {
  const { file } = reading
  const path = languageOf(written) === 'fortran' ? file.source(written) : undefined
  if (!path) return undefined
  const tools = [configuration, fileConfiguration(reading, entry)].map((each) =>
    tool(reading, each, 'VFFortranCompilerTool'),
  )
  const options = mergeOptions(tools.map((each) => compilerOptions(file, each)))
  const isDebug = /debug/i.test(reading.name) || tools[0]?.get('Optimization') === 'optimizeDisabled'
  return windowsUnit(file, path, 'fortran', { ...options, configuration: isDebug ? undefined : 'release' })
}

function linkFlags(linker: ReadonlyMap<string, string>): string[] {
  const stack = Number(linker.get('StackReserveSize'))
  const flags = [...(stack > 0 ? [`/STACK:${stack}`] : []), ...windowsWords(linker.get('AdditionalOptions') ?? '')]
  return flags.length > 0 ? ['/link', ...flags] : []
}

function fileConfiguration({ name }: Reading, entry: Element): Element | undefined {
  return entry.children.find((child) => child.name === 'FileConfiguration' && child.attributes.get('Name') === name)
}

function isExcluded(reading: Reading, entry: Element): boolean {
  return fileConfiguration(reading, entry)?.attributes.get('ExcludedFromBuild')?.toLowerCase() === 'true'
}

function reportCommands({ file }: Reading, owners: readonly Element[]): void {
  for (const { attributes } of owners.flatMap((owner) => owner.children)) {
    const [command] =
      attributes
        .get('CommandLine')
        ?.trim()
        .split(/[\r\n]/) ?? []
    if (command) file.warn(`This build step was not carried over: ${command}`, command)
  }
}

function tool(reading: Reading, owner: Element | undefined, name: string): Map<string, string> {
  const found = owner?.children.find((child) => child.attributes.get('Name') === name)
  return new Map([...(found?.attributes ?? [])].map(([key, value]) => [key, expand(reading, value)]))
}

function macrosFor(file: BuildText, name: string): Map<string, string> {
  const [configuration = '', platform = ''] = name.split('|')
  const solutions = file.folder.paths.filter((path) => /\.sln$/i.test(path)).map(dirname)
  const above = solutions.filter((folder) => folder === '.' || `${file.directory}/`.startsWith(`${folder}/`))
  const [solution = file.directory] = above.sort((a, b) => b.length - a.length)
  const root = file.folder.root
  const values: [names: string, value: string][] = [
    ['projectname targetname', stemOf(file.path)],
    ['projectfilename', basename(file.path)],
    ['projectdir', './'],
    ['solutiondir', `${relative(`${root}/${file.directory}`, `${root}/${solution}`) || '.'}/`],
    ['configurationname configuration', configuration],
    ['platformname platform', platform],
    ['intdir outdir', `${configuration}/`],
    ['inherit noinherit', ''],
  ]
  return new Map(values.flatMap(([names, value]) => names.split(' ').map((each) => [each, value])))
}

/** An item of a list that holds an unknown macro is reported and left out. */
function expand({ file, macros }: Reading, value: string): string {
  const items = value
    .split(';')
    .map((item) => item.replace(/\$\((\w+)\)/g, (macro, name) => macros.get(name.toLowerCase()) ?? macro))
  const known = items.filter((item) => {
    const [macro] = /\$\(\w+\)/.exec(item) ?? []
    if (macro) file.warn(`"${item}" was left out, since only Visual Studio knows ${macro}.`, macro)
    return !macro
  })
  return known.join(';')
}

function descendants(element: Element, name: string): Element[] {
  return element.children.flatMap((child) => [...(child.name === name ? [child] : []), ...descendants(child, name)])
}

type XmlNode = Record<string, unknown>

function parseXml(file: BuildText): Element {
  const verdict = XMLValidator.validate(file.text)
  if (verdict !== true) throw file.refusal(`This is not valid XML: ${verdict.err.msg}`, verdict.err.line)
  const options = { preserveOrder: true, ignoreAttributes: false, attributeNamePrefix: '', ignoreDeclaration: true }
  try {
    const nodes: XmlNode[] = new XMLParser({ ...options, htmlEntities: true }).parse(file.text)
    return { name: '', attributes: new Map(), children: nodes.map(toElement) }
  } catch (error) {
    throw file.refusal(`This XML cannot be read: ${error instanceof Error ? error.message : error}`)
  }
}

function toElement({ ':@': attributes = {}, ...content }: XmlNode): Element {
  const [[name, children] = ['', []]] = Object.entries(content)
  return {
    name,
    attributes: new Map(Object.entries(attributes as Record<string, string>)),
    children: Array.isArray(children) ? children.map(toElement) : [],
  }
}
