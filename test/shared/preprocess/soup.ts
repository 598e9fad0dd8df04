import fc from 'fast-check'

/** Raise these to search further: FORTLENS_SOUP=20000 FORTLENS_SEED=7 npx vitest run test/shared/preprocess */
export const SOUP = {
  numRuns: Number(process.env.FORTLENS_SOUP ?? 300),
  seed: Number(process.env.FORTLENS_SEED ?? 1977),
}

export const NAMES = ['A', 'B', 'N', 'F', 'G', 'H']

const words = (list: string) => fc.constantFrom(...list.split(' '))
const joined = (part: fc.Arbitrary<string>, maxLength: number, glue = '') =>
  fc.array(part, { maxLength, size: 'max' }).map((parts) => parts.join(glue))
const spell = (strings: TemplateStringsArray, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values))
const mix = (...choices: [number, fc.Arbitrary<string>][]) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })))

const name = fc.constantFrom(...NAMES)
const blank = fc.constantFrom('', ' ', ' ', '  ')

function cCondition(moreValues = '') {
  const values = words(`0 1 2 7 63 64 010 0x1F 1u 3L 9223372036854775807 0xffffffffffffffff A B N zz${moreValues}`)
  const binary = words('+ - * / % << >> < > <= >= == != & | ^ && ||')
  const leaf = mix([5, values], [1, spell`defined(${name})`], [1, spell`defined ${name}`])
  const grow = (inner: fc.Arbitrary<string>) =>
    mix(
      [2, leaf],
      [1, spell`${words('- + ! ~')} ${inner}`],
      [4, spell`${inner} ${binary} ${inner}`],
      [2, spell`(${inner})`],
    )
  const expression = grow(grow(grow(leaf)))
  return mix([4, expression], [1, spell`${expression} ? ${expression} : ${expression}`])
}

/** A program of definitions, conditionals and text, in which `atom` is the smallest part of a text or a body. */
function program(parts: {
  atom: fc.Arbitrary<string>
  condition: fc.Arbitrary<string>
  bodyAtom?: fc.Arbitrary<string>
  lastParameters?: string
  /** What may start the body of a macro that has the parameter `x`. */
  opening?: fc.Arbitrary<string>
  line?: (text: fc.Arbitrary<string>) => fc.Arbitrary<string>
}) {
  const {
    atom,
    condition,
    bodyAtom = atom,
    lastParameters = '()',
    opening = fc.constant(''),
    line = (text) => text,
  } = parts
  const call = (argument: fc.Arbitrary<string>) =>
    mix(
      [3, spell`F${blank}(${argument})`],
      [3, spell`G(${argument},${argument})`],
      [1, spell`H(${joined(argument, 3, ',')})`],
    )
  const text = (part: fc.Arbitrary<string>) => {
    const run = joined(spell`${part}${blank}`, 3)
    return joined(spell`${mix([4, part], [1, call(mix([3, run], [1, call(run)]))])}${blank}`, 6)
  }
  const heads = words(`A B N F(x) F(x) G(x,y) G(x,y) ${lastParameters.replaceAll('(', 'H(')}`)
  const body = text(mix([3, bodyAtom], [2, words('x y')]))
  const definition = heads.chain(
    (head) =>
      spell`#define ${fc.constant(head)} ${head.includes('(x') ? opening : fc.constant('')}${head.endsWith('...)') ? spell`${body}${words('__VA_ARGS__ #__VA_ARGS__ ,##__VA_ARGS__')} ${body}` : body}`,
  )
  const simple = mix([4, definition], [1, spell`#undef ${name}`], [6, line(text(atom))])
  const lines = joined(spell`${simple}\n`, 3)
  const opener = mix([3, spell`#if ${condition}`], [1, spell`#${words('ifdef ifndef')} ${name}`])
  const branch = (directive: fc.Arbitrary<string>) => joined(spell`${directive}\n${lines}`, 1)
  const conditional = spell`${opener}\n${lines}${branch(spell`#elif ${condition}`)}${branch(fc.constant('#else'))}#endif`
  return spell`${joined(spell`${definition}\n`, 5)}${joined(spell`${mix([5, simple], [1, conditional])}\n`, 8)}`
}

const ordinary = mix([4, name], [3, words('k 1 2.5 + - = * (k) (1,2) __LINE__')])

export const traditionalSoup = program({
  // A character constant in a condition crashes gfortran 12.
  condition: cCondition(),
  atom: mix(
    [20, ordinary],
    [4, words(`"A" 'N' "a,b" "x\\"y" /**/ /*A*/ // ! & ## #x 1N 1.e5 $A __COUNTER__ __FILE__`)],
    [1, fc.constantFrom("'", '"', '(', ')', ',', '\\', '\\\n', '\\ \n', '/*\n*/', '\n', '\t', '/', '\\"')],
  ),
})

const cAtom = mix(
  [20, ordinary],
  [4, words(`"A" 'N' "a,b" "x\\"y" '"' /**/ /*A*/ . < > 1N 1e+N L"B" __COUNTER__ __FILE__`)],
  [1, fc.constantFrom('(', ')', ',', '\\\n', '/*\n*/', '\n', '\t', ' // A\n')],
)

export const cSoup = program({
  condition: cCondition(" 'a' '\\n' '\\377'"),
  atom: cAtom,
  bodyAtom: mix([8, cAtom], [1, words('x##y k##x x##1 y##y##x')]),
  lastParameters: '() (...) (x,...)',
  opening: fc.constantFrom('', '', '#x ', '# x'),
})

// This avoids the slips of flang 19 that docs/preprocessor.md lists. The sign keeps `1 H` from being Hollerith text.
const fortranAtom = mix(
  [6, spell`${words('A B N A B N k 1 2.5 (k) (1,2)')} + `],
  [1, words(`"A" 'N' "a,b" 'it''s' 1.0_N .and. //`)],
)

const relation = mix(
  [3, spell`${words('0 1 2**3 7 zz')} ${words('.eq. .NE. .lt. .ge. == > /=')} ${words('0 1 8')}`],
  [1, spell`defined(${name})`],
)
const logical = spell`${fc.constantFrom('', '.not. ')}(${relation})`
const fortranCondition = spell`${logical}${joined(spell` ${words('.and. .OR. && || .eqv. .neqv.')} ${logical}`, 2)}`

export const flangSoup = program({
  condition: fortranCondition,
  atom: fortranAtom,
  opening: fc.constantFrom('', '', '', 'k ## 1 '),
  line: (text) => spell`v = ${text}${fc.constantFrom('', '', ' ! A', ' &\n  & + N')}`,
}).map(withoutRecursion)

/** flang 19 never finishes with some macros that name each other, so a body may name only later macros. */
function withoutRecursion(source: string) {
  return source.replace(
    /^(#define (\w)\S* )(.*)/gm,
    (_, head: string, own: string, body: string) =>
      head + body.replace(/[A-Z]\b/g, (used) => (NAMES.indexOf(used) > NAMES.indexOf(own) ? used : 'k')),
  )
}

/** Scraps of directives and text in any order. */
export const noise = joined(
  mix(
    [
      6,
      words(
        'A F G x ( ) , " \' \\ /* */ // ! & # ## ... < > 1 0 .and. ? : ** / defined __VA_OPT__ _Pragma 3H é \u{1f600}',
      ),
    ],
    [4, fc.constantFrom('\n', ' ', '\t', '\n      ', '\n     &', '\0', '\f')],
    [3, words('define if elif else endif include line undef ifdef pragma').map((word) => `\n#${word} `)],
    [
      1,
      fc.constantFrom(
        '\n#define A ',
        '\n#define F(x) ',
        '\n#define G(x,...) ',
        '\n#include "i.h"\n',
        "\n      include 'i.h'\n",
      ),
    ],
    [1, words('IF ELSE ENDIF DEFINE FREEFORM NOFREEFORM FIXEDFORMLINESIZE:').map((word) => `\n!DEC$ ${word} `)],
  ),
  60,
)
