import { expect, test } from 'vitest'
import { byInterest, flipped, matching, ownFirst, withWhatIfs } from '../../../renderer/macros/macro-lists'

const macro = (name: string, value: string, kind: 'predefined' | 'target' = 'target', uses = 0) => ({
  name,
  value,
  origin: { kind },
  uses,
})

test('a search ranks the start of a name, then the rest of it, then values', () => {
  const macros = [macro('CELLS', 'nx*ny'), macro('MAXNX', '9'), macro('OTHER', '1'), macro('NX', '4')]
  expect(matching(macros, ' nx').map(({ name }) => name)).toEqual(['NX', 'MAXNX', 'CELLS'])
})

test('used macros come first and the compiler’s last', () => {
  const macros = [macro('A', '1', 'predefined'), macro('B', '1'), macro('C', '1', 'predefined', 2)]
  expect(byInterest(macros).map(({ name }) => name)).toEqual(['C', 'B', 'A'])
})

test('the project’s own switches come before reserved names', () => {
  const switches = ['__sun', '_WIN32', 'DEBUG', 'metis'].map((name) => ({ name, tests: [], testCount: 1 }))
  expect(ownFirst(switches).map(({ name }) => name)).toEqual(['DEBUG', 'metis', '__sun', '_WIN32'])
})

test.each([
  { real: undefined, whatIf: undefined, next: '1' },
  { real: '0', whatIf: undefined, next: '1' },
  { real: '', whatIf: undefined, next: null },
  { real: '4', whatIf: '8', next: null },
  { real: '4', whatIf: null, next: undefined },
  { real: undefined, whatIf: '8', next: undefined },
])('flipping a switch that is $real with the what-if $whatIf gives $next', ({ real, whatIf, next }) => {
  const entry = { name: 'MPI', macro: real === undefined ? undefined : macro('MPI', real), tests: [], testCount: 1 }
  const whatIfs = whatIf === undefined ? [] : [{ name: 'MPI', value: whatIf, origin: { kind: 'what-if' as const } }]
  expect(withWhatIfs([entry], whatIfs).map(flipped)).toEqual([next])
})
