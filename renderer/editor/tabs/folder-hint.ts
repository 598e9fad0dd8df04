import { basename, dirname } from 'pathe'

/** As much of a file's folder as tells it from the other open files of its name; empty when there are none. */
export function folderHint(path: string, tabs: readonly string[]): string {
  const rivals = tabs.filter((other) => other !== path && basename(other) === basename(path)).map(dirname)
  if (rivals.length === 0) return ''
  const folders = dirname(path).split('/')
  for (let count = 1; count < folders.length; count++) {
    const tail = folders.slice(-count).join('/')
    if (!rivals.some((rival) => `/${rival}`.endsWith(`/${tail}`))) return tail
  }
  return dirname(path)
}
