import { readFileSync, type Stats, statSync } from 'node:fs'
import { Refusal } from '@shared/refusal'
import { asRefusal, isMissing } from '../../failure'
import { MAX_FILE_BYTES } from './limits'

/** Undefined when no file is there. A device or a pipe is none: reading one might never end. */
export function readBytes(absolutePath: string, name: string): { bytes: Buffer; stats: Stats } | undefined {
  try {
    const stats = statSync(absolutePath, { throwIfNoEntry: false })
    if (!stats?.isFile()) return undefined
    if (stats.size > MAX_FILE_BYTES) {
      throw new Refusal(
        'limit',
        `${name} is larger than ${MAX_FILE_BYTES / 2 ** 20} MB, which is the limit for one file.`,
      )
    }
    return { bytes: readFileSync(absolutePath), stats }
  } catch (error) {
    if (isMissing(error)) return undefined
    throw asRefusal(error, `read ${name}`)
  }
}
