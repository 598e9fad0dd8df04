/** What Electron, Chromium and the AppImage runtime set for themselves, and would mislead a child. */
const OWN_VARIABLE = /^(ELECTRON_.*|CHROME_DESKTOP|ORIGINAL_XDG_CURRENT_DESKTOP|APPIMAGE|APPDIR|ARGV0|OWD)$/i

/** The environment as it was before Fortlens started. */
export function childEnvironment(environment: NodeJS.ProcessEnv = process.env): NodeJS.ProcessEnv {
  const kept = Object.entries(environment).filter(([name, value]) => value !== undefined && !OWN_VARIABLE.test(name))
  const desktop = environment.ORIGINAL_XDG_CURRENT_DESKTOP
  return { ...Object.fromEntries(kept), ...(desktop ? { XDG_CURRENT_DESKTOP: desktop } : {}) }
}
