import type { Dice } from '../dice'

/** Text in «» is a literal, in which blanks count. */
function statements(name: string, { below, pick }: Dice): string[] {
  const prose = (most: number, signs: string[]) => Array.from({ length: 1 + below(most) }, () => pick(signs)).join('')
  const string = () => `«'${prose(150, ['a', 'B', ' ', ' ', '!', '&', ';', '"', "''", '3H', ','])}'»`
  const hollerith = prose(90, ['h', ' ', ' ', ',', ')', '/', ';', '1'])
  return [
    `subroutine ${name}`,
    'implicit double precision (a-c), integer (d-z)',
    'real*8 d1, e2, functional(2)',
    'logical iffy',
    'character*200 text',
    'double precision half',
    'type pair',
    'integer first',
    'end type pair',
    'type(pair) both',
    'dimension if(3)',
    `common /c${name}/ total`,
    'save kount',
    'data kount /3/, if /1, 2, 3/',
    'do10i = 1.5',
    'd1 = 1.5d+1 ** 2',
    'e2 = half(d1)',
    'total = 0',
    'do 10 e1 = 1, 3',
    `total = total ${Array.from({ length: 1 + below(40) }, () => `+ ${below(999)} * e1`).join(' ')}`,
    '10 continue',
    'iffy = 1 .eq. kount .or. .not. 2.e0 >= d1',
    'if (iffy) go to 20',
    'stop 7',
    '20 if(2) = 9',
    'outer: do while (kount .gt. 0)',
    'kount = kount - 1',
    'if (kount == 2) then',
    'cycle outer',
    'else if (kount /= 1) then',
    'exit outer',
    'end if',
    'end do outer',
    'select case (kount)',
    'case (0)',
    'both%first = sum((/ 1, 2 /))',
    'case default',
    'both%first = 0',
    'end select',
    `text = ${string()} // ${string()}`,
    `print «'(3a)'», ${string()}, trim(text), «'|'»`,
    'if (total > -1) print 30, total, do10i, if, both%first, e2',
    `30 format (6i8, f9.2, «${hollerith.length}H${hollerith}», ${string()})`,
    'return',
    `end subroutine ${name}`,
  ]
}

interface Mark {
  char: string
  literal: boolean
}

function marksOf(code: string): Mark[] {
  return code.split(/[«»]/).flatMap((part, index) => [...part].map((char) => ({ char, literal: index % 2 === 1 })))
}

function fixedLines(label: string, marks: Mark[], { oneIn, pick, below }: Dice): string[] {
  const style = below(3)
  const lines: string[] = []
  let line = oneIn(5) ? `${label}\t` : label.padStart(below(6)).padEnd(6)
  let used = 0
  const put = (char: string) => {
    if (used === 66) next()
    line += char
    used++
  }
  const next = () => {
    const isNumbered = !line.includes('\t') && oneIn(3)
    lines.push(isNumbered ? `${line.padEnd(72)}SEQ00${100 + below(900)}` : line.trimEnd())
    if (oneIn(6)) lines.push(pick(["C it's a comment", '', '*', 'D     debug = 1', `! ${'long '.repeat(40)}`]))
    line = oneIn(5) ? '\t1' : `     ${pick(['&', '1', '!', '*', '$'])}`
    used = 0
  }
  marks.forEach(({ char, literal }, index) => {
    const isInLiteral = literal && marks[index - 1]?.literal
    if (!isInLiteral && index > 3 && (oneIn(40) || (literal && used > 60))) next()
    if (!isInLiteral && style === 1 && oneIn(4)) put(' ')
    if (literal || char !== ' ' || style === 2) put(char)
  })
  return [...lines, line + (used < 50 && oneIn(5) ? " ! that's; all" : '')]
}

function freeLines(label: string, marks: Mark[], { oneIn, below }: Dice): string[] {
  const lines: string[] = []
  let line = `${label} ${' '.repeat(below(30))}`
  marks.forEach(({ char, literal }, index) => {
    const before = marks[index - 1]?.char
    if (
      before &&
      before !== "'" &&
      !(literal && /\d/.test(before)) &&
      line.trim() !== '' &&
      (line.length > 125 || oneIn(50))
    ) {
      const isAtBlank = char === ' ' && !literal
      lines.push(`${line}&${isAtBlank && oneIn(2) ? ' ! & more' : ''}`, ...(oneIn(5) ? ['  ! between'] : []))
      line = ' '.repeat(below(9)) + (isAtBlank ? '' : '&')
    }
    line += char
  })
  return [...lines, line]
}

/** A subroutine that prints what it computes, in a layout that no one would choose. */
export function scrambled(name: string, form: 'fixed' | 'free', dice: Dice): string {
  const lines = statements(name, dice).flatMap((statement) => {
    const [, label = '', code = ''] = /^(\d*) ?(.*)$/.exec(statement) ?? []
    return (form === 'fixed' ? fixedLines : freeLines)(label, marksOf(code), dice)
  })
  return `${lines.join('\n')}\n`
}
