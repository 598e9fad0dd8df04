import { readFlags } from '../../../profiles/read-flags'
import type { BuildText } from '../build-text'
import { languageOf } from '../languages'
import type { Draft, Unit } from '../types'
import { windowsWords } from '../windows-words'
import { configurationName, windowsLibraries, windowsUnit } from './configurations'

/** Compaq's options that change what a program computes, and that Intel's compiler still takes. */
const STILL_MEANT =
  /^\/(assume|iface|names|convert|fpscomp|integer_size|fpe|align|vms|f66|recursive|automatic|intconstant|fpconstant)\b/i
const IMMATERIAL =
  /^\/(nologo|compile_only|c|debug|dbglibs|optimize|warn|(no)?traceback|browser|module|object|pdbfile|check|libs|threads|tune|architecture|math_library|list|winapp|dll|static|[FOYZGMW]\w*)(:|$)|^\/F[a-zR]/

/** A line, and the configuration that it holds for if it is inside an `!IF`. */
interface Line {
  text: string
  configuration?: string
}

/** A Developer Studio project, as Digital and Compaq Visual Fortran wrote them: one target for each configuration. */
export function importDsp(file: BuildText): Draft[] {
  const lines = readLines(file.text)
  const named = lines.flatMap(({ text, configuration }) => /^# Name "(.*)"/.exec(text)?.[1] ?? configuration ?? [])
  const configurations = named.length > 0 ? [...new Set(named)] : ['']
  return configurations.map((name) => {
    const own = lines.filter(({ configuration = name }) => configuration === name).map(({ text }) => text)
    const [project = '', ...sources] = own.join('\n').split(/^# Begin Source File.*/m)
    const link = wordsFor('LINK32', project)
    const included = sources.filter((block) => !/^# PROP Exclude_From_Build 1/m.test(block))
    for (const [, command = ''] of own
      .join('\n')
      .matchAll(/^(?:P(?:re|ost)\w+_Cmds=|# Begin (?=Custom Build))(.*)/gm)) {
      file.warn(`This build step was not carried over: ${command}`, command)
    }
    return {
      name: configurationName(file, name.replace(/^.* - (Win32 )?/, ''), configurations.length),
      kind: /^# TARGTYPE .*Library/m.test(project) ? 'library' : 'program',
      units: included.flatMap((block) => unitOf(file, project, block, /release/i.test(name)) ?? []),
      uses: [],
      profile: { name: 'ifort-windows' },
      linking: {
        libraries: windowsLibraries(file, [...link.filter((word) => !word.startsWith('/')), ...included.map(sourceOf)]),
        libraryDirs: file.folders(link.flatMap((word) => /^\/libpath:(.+)/i.exec(word)?.[1] ?? [])),
        linkFlags: link.filter((word) => /^\/stack:/i.test(word)).flatMap((word) => ['/link', word]),
      },
    }
  })
}

function readLines(text: string): Line[] {
  let configuration: string | undefined
  return text.split('\n').map((line) => {
    if (/^!(ELSE|IF|ENDIF)/.test(line)) configuration = /"\$\(CFG\)"\s*==\s*"(.*)"/.exec(line)?.[1]
    return { text: line, configuration }
  })
}

function sourceOf(block: string): string {
  return /^SOURCE=(.*)/m.exec(block)?.[1]?.trim().replaceAll('"', '') ?? ''
}

/** The options that `# ADD` gives a tool and `# SUBTRACT` does not take back. BASE lines only record defaults. */
function wordsFor(tool: string, text: string): string[] {
  let words: string[] = []
  for (const [, verb, rest = ''] of text.matchAll(new RegExp(`^# (ADD|SUBTRACT) ${tool} (.*)`, 'gm'))) {
    const given = windowsWords(rest.replace(/(?<=\/[DUI]) +/g, ''))
    words = verb === 'ADD' ? [...words, ...given] : words.filter((word) => !given.includes(word))
  }
  return words
}

function unitOf(file: BuildText, project: string, block: string, isRelease: boolean): Unit | undefined {
  const language = languageOf(sourceOf(block))
  const path = language && file.source(sourceOf(block))
  if (!language || !path) return undefined
  const words = wordsFor(language === 'fortran' ? 'F90' : 'CPP', `${project}\n${block}`)
  const { options, rest } = readFlags(words)
  for (const word of rest.filter((each) => !STILL_MEANT.test(each) && !IMMATERIAL.test(each))) {
    file.warn(`The option ${word} was not carried over. If it matters, add it to "flags".`, word)
  }
  return windowsUnit(file, path, language, {
    ...options,
    configuration: isRelease ? 'release' : undefined,
    // These compilers kept local variables between calls unless told otherwise, and old code relies on it.
    staticLocals: !words.some((word) => /^\/(automatic|recursive)$/i.test(word)) || undefined,
    flags: rest.filter((word) => STILL_MEANT.test(word)),
  })
}
