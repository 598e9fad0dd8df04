import { expect, test } from 'vitest'
import { COMMANDS, commandFor, describeKeys, shellNeeds } from '../../../renderer/commands/keys'

/** `held` has C for Ctrl, M for Cmd, A for Alt and S for Shift. */
const press = (held, key, code = '') => ({
  key,
  code,
  ctrlKey: held.includes('C'),
  metaKey: held.includes('M'),
  altKey: held.includes('A'),
  shiftKey: held.includes('S'),
})

test.each([
  ['plain', press('C', 'p'), false, 'go.file'],
  ['with Shift', press('CS', 'P'), false, 'palette.open'],
  ['with Caps Lock', press('C', 'S'), false, 'file.save'],
  ['an arrow', press('A', 'ArrowLeft'), false, 'go.back'],
  ['a function key', press('S', 'F8'), false, 'go.previousProblem'],
  ['F1', press('', 'F1'), false, 'palette.open'],
  ['Ctrl+Tab', press('C', 'Tab'), false, 'tab.next'],
  ['Ctrl+`', press('C', '`', 'Backquote'), true, 'view.togglePanel'],
  ['a shifted sign', press('CS', '~', 'Backquote'), false, 'terminal.newShell'],
  ['plus for equals', press('CS', '+'), false, 'view.zoomIn'],
  ['a Cyrillic layout', press('C', 'ы', 'KeyS'), false, 'file.save'],
  ['a Dvorak layout', press('C', 'o', 'KeyS'), false, 'folder.open'],
  ['Cmd on a Mac', press('M', 's'), true, 'file.save'],
  ['Option on a Mac', press('MA', 'ß', 'KeyS'), true, 'file.saveAll'],
  ['Ctrl on a Mac', press('C', 's'), true, undefined],
  ['typing', press('', 'p'), false, undefined],
])('finds the command: %s', (_name, keys, mac, id) => {
  expect(commandFor(keys, mac)).toBe(id)
})

test('no two commands share their keys', () => {
  const keys = COMMANDS.flatMap(([, { keys }]) => (keys ? [describeKeys(keys, false)] : []))
  expect(keys).toEqual([...new Set(keys)])
})

test.each([
  [press('C', 'w'), true],
  [press('C', 'r'), true],
  [press('C', 'p'), false],
  [press('A', 'ArrowLeft'), true],
  [press('C', 'j'), false],
  [press('C', 'PageDown'), false],
  [press('CS', 'B'), false],
  [press('S', 'F5'), false],
])('a shell keeps %j: %s', (keys, kept) => {
  expect(shellNeeds(keys)).toBe(kept)
})

test('keys are written as each system writes them', () => {
  expect(describeKeys('CmdOrCtrl+Shift+B', false)).toBe('Ctrl+Shift+B')
  expect(describeKeys('CmdOrCtrl+Shift+B', true)).toBe('⌘⇧B')
})
