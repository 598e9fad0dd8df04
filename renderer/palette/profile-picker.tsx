import { type ReactElement, useState } from 'react'
import type { DialogProps } from '../state/dialogs'
import { describeToolchain, useToolchains } from '../state/toolchains'
import { currentProfile, select, useWorkspace } from '../state/workspace'
import { EmptyState } from '../ui/empty-state'
import { Palette } from './palette'

export function ProfilePicker({ onClose }: DialogProps<'profile'>): ReactElement {
  const [query, setQuery] = useState('')
  const profiles = useWorkspace(({ workspace }) => workspace?.profiles) ?? []
  const current = useWorkspace(currentProfile)?.name
  const toolchains = useToolchains((state) => state.toolchains)
  const choices = profiles.map(({ name, title }) => ({
    text: `${title} ${name}`,
    label: title,
    detail: name === current ? 'current' : describeToolchain(toolchains.get(name)),
    choose: () => select({ profile: name }),
  }))

  return (
    <Palette
      label="Choose a profile"
      placeholder="See the code as which compiler does?"
      query={query}
      choices={choices}
      empty={<EmptyState title="No profile has such a name">Try fewer letters.</EmptyState>}
      onQuery={setQuery}
      onClose={onClose}
    />
  )
}
