import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'

export interface ProcessEntry {
  id: number
  parent: number
  group: number
  /** Unknown outside Linux. */
  session?: number
}

/** The living processes of a POSIX system. Linux is read directly, since small containers have no `ps`. */
export function readProcessTable(): ProcessEntry[] {
  return process.platform === 'linux' ? readdirSync('/proc').flatMap(readProcEntry) : askPs()
}

function readProcEntry(name: string): ProcessEntry[] {
  if (!/^\d+$/.test(name)) return []
  try {
    // 4711 (a name) S 4700 4711 4700 …
    const stat = readFileSync(`/proc/${name}/stat`, 'latin1')
    const [state, parent, group, session] = stat.slice(stat.lastIndexOf(')') + 2).split(' ', 4)
    if (state === 'Z') return []
    return [{ id: Number(name), parent: Number(parent), group: Number(group), session: Number(session) }]
  } catch {
    // It ended while the table was being read.
    return []
  }
}

function askPs(): ProcessEntry[] {
  const table = execFileSync('/bin/ps', ['-A', '-o', 'pid=,ppid=,pgid=,state='], { encoding: 'latin1' })
  return [...table.matchAll(/^ *(\d+) +(\d+) +(\d+) +[^Z ]/gm)].map(([, id, parent, group]) => ({
    id: Number(id),
    parent: Number(parent),
    group: Number(group),
  }))
}
