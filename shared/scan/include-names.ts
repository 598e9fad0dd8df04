import { detached } from './detached'

export interface IncludeName {
  name: string
  line: number
  kind: 'quoted' | 'angled' | 'fortran'
}

const INCLUDE_LINE =
  /^(?:[ \t]*#[ \t]*include(?:_next)?[ \t]*(?:"([^"\n]+)"|<([^>\n]+)>)|(?:[ \t]*!\$|[c*]\$)?[ \t]*i *n *c *l *u *d *e[ \t]*(?:'([^'\n]+)'|"([^"\n]+)"))/gim

/** The files that a text asks for by name, in dead branches too. */
export function includeNames(text: string): IncludeName[] {
  const names: IncludeName[] = []
  let [line, lineEnd] = [1, text.indexOf('\n')]
  for (const match of text.matchAll(INCLUDE_LINE)) {
    for (; lineEnd >= 0 && lineEnd < match.index; lineEnd = text.indexOf('\n', lineEnd + 1)) line++
    const [, quoted, angled, apostrophes, quotes] = match
    const kind = quoted ? 'quoted' : angled ? 'angled' : 'fortran'
    names.push({ name: detached(quoted ?? angled ?? apostrophes ?? quotes ?? ''), line, kind })
  }
  return names
}
