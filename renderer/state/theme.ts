import { useApp } from './app'

/** Keeps `data-theme` in step with the preference and with the system. */
export function followTheme(): void {
  const systemIsDark = matchMedia('(prefers-color-scheme: dark)')
  function apply(): void {
    const preferred = useApp.getState().app?.preferences.theme ?? 'system'
    const system = systemIsDark.matches ? 'dark' : 'light'
    const theme = preferred === 'system' ? system : preferred
    if (document.documentElement.dataset.theme === theme) return
    document.documentElement.dataset.theme = theme
    useApp.setState({ theme })
  }
  systemIsDark.addEventListener('change', apply)
  useApp.subscribe(apply)
  apply()
}
