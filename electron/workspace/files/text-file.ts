import { accessSync, constants } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { dirname } from 'node:path'
import { ABSENT } from '@shared/api/revision'
import type { OpenedFile } from '@shared/api/workspace'
import { decodeLog } from '@shared/diagnostics/log/decode-log'
import { Refusal } from '@shared/refusal'
import { decodeText, looksBinary } from '@shared/source/decode'
import { encodeEdit } from '@shared/source/encode'
import writeFileAtomic from 'write-file-atomic'
import { asRefusal } from '../../failure'
import { fingerprint } from './paths'
import { readBytes } from './read-bytes'

const NO_BYTES = new Uint8Array()

export interface TextFile {
  path: string
  absolutePath: string
  codePage?: string
}

export function isWritable(absolutePath: string): boolean {
  try {
    accessSync(absolutePath, constants.W_OK)
    return true
  } catch {
    return false
  }
}

export function openTextFile({ path, absolutePath, codePage }: TextFile): OpenedFile {
  const bytes = readBytes(absolutePath, path)?.bytes
  if (bytes && looksBinary(bytes)) throw new Refusal('bad-input', `${path} is not a text file.`)
  const readOnly = bytes !== undefined && !isWritable(absolutePath)
  return { path, ...decodeText(bytes ?? NO_BYTES, codePage), revision: revisionOf(bytes), readOnly }
}

/** Replaces the file in one step, with only the edited bytes changed. Gives its new revision. */
export async function saveTextFile(
  { path, absolutePath, codePage }: TextFile,
  text: string,
  baseRevision: string,
): Promise<string> {
  const original = readBytes(absolutePath, path)?.bytes
  if (revisionOf(original) !== baseRevision) {
    throw new Refusal('conflict', `${path} has changed on disk since you began editing it, so it was not saved.`)
  }
  // The rename of an atomic write would go through whatever the file's own permissions say.
  if (original && !isWritable(absolutePath)) throw new Refusal('system', `Could not save ${path}: it is read-only.`)
  const bytes = encodeEdit(path, original ?? NO_BYTES, text, codePage)
  try {
    await mkdir(dirname(absolutePath), { recursive: true })
    await writeFileAtomic(absolutePath, Buffer.from(bytes))
  } catch (error) {
    throw asRefusal(error, `save ${path}`)
  }
  return revisionOf(bytes)
}

function revisionOf(bytes: Uint8Array | undefined): string {
  return bytes ? fingerprint(bytes) : ABSENT
}

/** Unlike a source, a log may hold stray binary output. */
export function readLog(absolutePath: string, name: string, codePage?: string): string {
  const found = readBytes(absolutePath, name)
  if (!found) throw new Refusal('not-found', `There is no file ${name}.`)
  return decodeLog(found.bytes, codePage)
}
