import Conf from 'conf'
import type { SettingsFile } from './types'

/** The same file that electron-store keeps, for the hosts that run without Electron. */
export function openConfSettings(folder: string, name: string): SettingsFile {
  return new Conf({ cwd: folder, configName: name, clearInvalidConfig: false })
}
