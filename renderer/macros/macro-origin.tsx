import type { MacroOrigin as Origin } from '@shared/preprocess/types'
import type { ReactElement } from 'react'
import { PlaceLink } from '../ui/place-link'

const SENTENCES = {
  predefined: 'predefined by the compiler',
  profile: 'defined by the profile',
  target: 'defined by the target',
  'command-line': 'defined on the command line',
  'what-if': 'set as a what-if',
}

/** Where a macro got its value, as the end of a sentence; a link when a file defines it. */
export function MacroOrigin({ origin }: { origin: Origin }): ReactElement {
  if (origin.kind !== 'file') return <span>{SENTENCES[origin.kind]}</span>
  return (
    <span>
      defined at <PlaceLink file={origin.file} line={origin.line} />
    </span>
  )
}
