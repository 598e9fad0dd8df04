import type { Profile } from '@shared/profiles/types'
import { ChevronDown, Eye } from 'lucide-react'
import { type ReactElement, useEffect } from 'react'
import { openDialog } from '../state/dialogs'
import { savedLayout, saveLayout } from '../state/layout'
import { describeToolchain, useToolchains } from '../state/toolchains'
import { currentProfile, select, useWorkspace } from '../state/workspace'
import { CommandItem, Menu, MenuHeading, MenuItem, MenuSeparator } from '../ui/menu'
import { quickProfiles } from './quick-profiles'
import styles from './toolbar.module.css'

/** The current profile first. */
function useRecentProfiles(current: string | undefined): string[] {
  const saved = savedLayout('recentProfiles')
  const recent = [...new Set([current, ...(Array.isArray(saved) ? saved : [])])].filter(
    (name) => typeof name === 'string',
  )
  useEffect(() => saveLayout('recentProfiles', recent), [current])
  return recent
}

export function ProfileSwitch(): ReactElement {
  const profiles = useWorkspace(({ workspace }) => workspace?.profiles) ?? []
  const current = useWorkspace(currentProfile)?.name
  const toolchains = useToolchains((state) => state.toolchains)
  const quick = quickProfiles(profiles, useRecentProfiles(current))
  const more = (
    <button type="button" aria-label="All profiles" title="All profiles">
      <ChevronDown size={13} />
    </button>
  )

  return (
    <fieldset className={styles.profiles} aria-label="Profile">
      {quick.map((profile) => (
        <ProfileButton key={profile.name} profile={profile} current={profile.name === current} />
      ))}
      <Menu trigger={more}>
        <MenuHeading>See the code as this compiler does</MenuHeading>
        {profiles.map(({ name, title }) => (
          <MenuItem
            key={name}
            detail={describeToolchain(toolchains.get(name))}
            onSelect={() => select({ profile: name })}
          >
            {name === current ? <strong>{title} ✓</strong> : title}
          </MenuItem>
        ))}
        <MenuSeparator />
        <MenuItem onSelect={() => openDialog('settings', { profile: current })}>Edit or Derive a Profile…</MenuItem>
        <CommandItem id="view.portability" />
        <CommandItem id="help.compilers" />
      </Menu>
    </fieldset>
  )
}

function ProfileButton({ profile, current }: { profile: Profile; current: boolean }): ReactElement {
  const missing = useToolchains(({ toolchains }) => toolchains.get(profile.name)?.installed === false)
  const hint = `See the code as ${profile.title} does.${missing ? ' It is not installed here: you can view, but not build.' : ''}`
  return (
    <button type="button" aria-pressed={current} title={hint} onClick={() => select({ profile: profile.name })}>
      <span className={styles.profileName}>{profile.title}</span>
      {missing && <Eye size={13} role="img" aria-label="view only" />}
    </button>
  )
}
