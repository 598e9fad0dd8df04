/** Where words end in a statement that has lost its blanks, and whether free form demands a blank there. */
export type Gaps = Map<number, 'required' | 'allowed'>

export interface Surroundings {
  /** The statement before this one, squeezed; empty for the first. */
  previous: string
  /** Whether the author left a blank before this offset. */
  hadBlank(offset: number): boolean
}

const ENDED =
  'associate block blockdata critical do enum file forall function if interface map module procedure program select structure submodule subroutine team type union where'

/** `-` joins words that may touch, and `+` words that may not. */
const KEYWORDS = [
  ...ENDED.split(' ').map((word) => `end-${word.replace('blockdata', 'block-data')}`),
  ...`abstract+interface accept allocatable asynchronous automatic backspace block-data call case+default change+team
    class+default codimension common contiguous cycle data dimension else else-where entry enumerator error+stop
    event+post event+wait exit external fail+image final flush form+team go-to implicit implicit+double-precision
    implicit+double-complex import include interface intrinsic module optional parameter pause pointer print private
    procedure program protected public rank+default read record return rewind save select-case select-rank select-type
    static stop sync+all sync+images sync+memory sync+team target type use value virtual volatile`.split(/\s+/),
]
  .map((keyword) => ({ keyword, squeezed: keyword.replace(/[+-]/g, '') }))
  .sort((a, b) => b.squeezed.length - a.squeezed.length)

// These patterns see a statement in which whatever is in brackets has become `#`.
const DESIGNATOR = /^[a-z_$][\w$]*(?:\(#*\)|\[#*\]|[%.][a-z][\w$]*)*=/
const COUNTED_LOOP = /^(do)(\d*),?[a-z][\w$]*=[^,]*,/
const OTHER_LOOP = /^(do)(\d*),?(?:(?:while|concurrent)\(|$)/
const TYPE =
  /^(?:(?:integer|real|complex|logical|character|byte)(?:\*\d+|\*?\(#*\))?|double(?:precision|complex)|(?:type|class)\(#*\))/
const PREFIX = /^(?:recursive|non_recursive|pure|impure|elemental|module)/
const HEADING = /^(?:subroutine(?=[a-z])|function(?=[a-z][\w$]*(?:\*\d+)?\(#*\)(?:(?:result|bind)\(#*\))*$))/
const BEFORE_PROCEDURE =
  /^(?:|contains|(?:abstract)?interface[^=]*|moduleprocedure[^=]*|end(?:(?:function|subroutine|program|(?:sub)?module|blockdata|procedure)[\w$]*)?)$/

/** `code` is in lower case, with no blanks, and with `'` for each character of a literal. */
export function keywordGaps(code: string, around: Surroundings): Gaps {
  const gaps: Gaps = new Map()
  const flat = flatten(code)
  findGaps(flat, /^[a-z][\w$]*:(?!:)/.exec(flat)?.[0].length ?? 0, around, gaps)
  return gaps
}

function flatten(code: string): string {
  let depth = 0
  return code.replace(/[([]|[)\]]|[^()[\]]+/g, (found) => {
    const isOutside = /[([]/.test(found) ? depth++ === 0 : /[)\]]/.test(found) ? --depth === 0 : depth === 0
    return isOutside ? found : '#'.repeat(found.length)
  })
}

function findGaps(flat: string, start: number, around: Surroundings, gaps: Gaps): void {
  const text = flat.slice(start)
  const mark = (...lengths: number[]): void => {
    let at = start
    for (const length of lengths) {
      at += length
      gaps.set(at, 'required')
    }
  }
  const loop = COUNTED_LOOP.exec(text) ?? (DESIGNATOR.test(text) ? null : OTHER_LOOP.exec(text))
  const [condition] = /^if\(#*\)/.exec(text) ?? []
  const [elseIf] = /^elseif\(#*\)then/.exec(text) ?? []
  const [, label] = /^assign(\d+)to/.exec(text) ?? []

  if (loop) mark('do'.length, loop[2]?.length ?? 0)
  else if (DESIGNATOR.test(text)) return
  else if (condition) findGaps(flat, start + condition.length, around, gaps)
  else if (elseIf) {
    gaps.set(start + 'else'.length, 'allowed')
    mark(elseIf.length)
  } else if (label) mark('assign'.length, label.length, 'to'.length)
  else if (/^(?:type|class)is\(/.test(text)) mark(text.indexOf('is('))
  else {
    const words = (start === 0 ? headingWords(text, around) : undefined) ?? TYPE.exec(text)
    if (words) mark(...words.map((word) => word.length))
    else markKeyword(text, start, gaps)
    if (words && text.startsWith('double')) gaps.set(start + 'double'.length, 'allowed')
  }
}

/** `REAL FUNCTIONX(N)` is a heading only where one can stand, and `MODULE SUBROUTINES` is none at all. */
function headingWords(text: string, { previous, hadBlank }: Surroundings): string[] | undefined {
  if (!BEFORE_PROCEDURE.test(previous)) return /^moduleprocedure./.test(text) ? ['module', 'procedure'] : undefined
  const words: string[] = []
  for (let rest = text; ; ) {
    const [last] = HEADING.exec(rest) ?? (words.join() === 'module' ? /^procedure/.exec(rest) : null) ?? []
    const [word] = PREFIX.exec(rest) ?? TYPE.exec(rest) ?? []
    if (last) {
      const mayNameModule = /^module[\w$]+$/.test(text) && /^(?:end|$)/.test(previous)
      return mayNameModule && !hadBlank(text.length - rest.length + last.length) ? undefined : [...words, last]
    }
    if (!word) return undefined
    words.push(word)
    rest = rest.slice(word.length)
  }
}

function markKeyword(text: string, start: number, gaps: Gaps): void {
  const { keyword = '' } = KEYWORDS.find(({ squeezed }) => text.startsWith(squeezed)) ?? {}
  let at = start
  for (const [, word = '', joint] of keyword.matchAll(/(\w+)([+-]?)/g)) {
    at += word.length
    gaps.set(at, joint === '-' ? 'allowed' : 'required')
  }
}

const DIRECTIVE_WORDS = `aligned async atomic barrier cancel cancellation capture collapse copy copyin copyout
  copyprivate create critical data declare default depend device distribute do end enter exit final firstprivate flush
  gang if independent kernels lastprivate linear loop map masked master mergeable nowait num_threads ordered parallel
  point present private proc_bind read reduction routine safelen schedule section sections seq shared simd single
  target task taskgroup taskloop taskwait taskyield teams threadprivate untied update vector wait workshare write`
  .split(/\s+/)
  .sort((a, b) => b.length - a.length)

/** The same for a directive of OpenMP or OpenACC. Words that are not known keep the blanks that they had. */
export function directiveGaps(code: string): Gaps {
  const gaps: Gaps = new Map()
  for (const { 0: letters, index } of flatten(code).matchAll(/\w+/g)) {
    const words = splitWords(letters)
    let at = index
    for (const word of words ?? letters) {
      at += word.length
      gaps.set(at, words ? 'required' : 'allowed')
    }
  }
  return gaps
}

function splitWords(letters: string): string[] | undefined {
  if (letters === '') return []
  for (const word of DIRECTIVE_WORDS) {
    const rest = letters.startsWith(word) ? splitWords(letters.slice(word.length)) : undefined
    if (rest) return [word, ...rest]
  }
  return undefined
}
