import { basename } from 'pathe'

/** ssh hands one string to a shell, which starts in the home folder. */
export function isRemoteShell([launcher = '']: readonly string[]): boolean {
  return /^ssh(\.exe)?$/i.test(basename(launcher))
}
