import { fieldsOf, savedLayout, saveLayout } from './layout'

const PART = 'runArguments'

/** Those typed for this target on this machine. Undefined leaves the project file's in force. */
export function runArguments(target = ''): string[] | undefined {
  const saved = fieldsOf(savedLayout(PART))[target]
  return Array.isArray(saved) && saved.length > 0 ? saved.map(String) : undefined
}

export function setRunArguments(target: string, args: string[]): void {
  saveLayout(PART, { ...fieldsOf(savedLayout(PART)), [target]: args })
}
