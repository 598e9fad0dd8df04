import { useState } from 'react'

/** A set of keys that can each be flipped in or out, such as the open rows of a tree. */
export function useToggled(): [ReadonlySet<string>, (key: string) => void] {
  const [keys, setKeys] = useState<ReadonlySet<string>>(new Set())
  return [keys, (key) => setKeys((before) => toggled(before, key))]
}

export function toggled(keys: ReadonlySet<string>, key: string): Set<string> {
  const next = new Set(keys)
  if (!next.delete(key)) next.add(key)
  return next
}
