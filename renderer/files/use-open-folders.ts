import { useEffect, useState } from 'react'
import { toggled } from '../hooks/use-toggled'
import { savedLayout, saveLayout } from '../state/layout'
import { foldersOf } from './file-tree'

/** A project with no more files than this starts with every folder open. */
const SMALL_PROJECT = 40

function firstOpen(paths: readonly string[]): Set<string> {
  const saved = savedLayout('openFolders')
  if (Array.isArray(saved)) return new Set(saved.map(String))
  return new Set(paths.length <= SMALL_PROJECT ? paths.flatMap(foldersOf) : [])
}

/** The open folders of the tree, remembered; those around the active file open by themselves. */
export function useOpenFolders(
  paths: readonly string[],
  active?: string,
): [ReadonlySet<string>, (path: string) => void] {
  const [open, setOpen] = useState(() => firstOpen(paths))
  useEffect(() => {
    if (active) setOpen((before) => new Set([...before, ...foldersOf(active)]))
  }, [active])
  useEffect(() => saveLayout('openFolders', [...open]), [open])
  return [open, (path) => setOpen((before) => toggled(before, path))]
}
