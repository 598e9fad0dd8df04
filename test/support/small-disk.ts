import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { type Files, tempFolder } from './folders'

const mountArgs = (folder: string) => ['-t', 'tmpfs', '-o', 'size=512k', 'fortlens-test', folder]

/** Mounting takes root, on Linux. Where it is not allowed, that is announced. */
export function canMountDisks() {
  const folder = mkdtempSync(join(tmpdir(), 'fortlens-mount-'))
  const allowed = process.platform === 'linux' && spawnSync('mount', mountArgs(folder)).status === 0
  if (allowed) execFileSync('umount', [folder])
  else process.stderr.write('Skipping tests that need a disk of their own: this user may not mount one.\n')
  rmSync(folder, { recursive: true })
  return allowed
}

/** A folder on a real disk of its own, which the test can fill or lock. */
export function smallDisk(files: Files) {
  const folder = tempFolder()
  execFileSync('mount', mountArgs(folder.root))
  onTestFinished(() => void execFileSync('umount', ['--lazy', folder.root]))
  for (const [name, content] of Object.entries(files)) folder.write(name, content)
  return {
    ...folder,
    fill() {
      try {
        writeFileSync(folder.at('.filler'), Buffer.alloc(2 ** 20))
      } catch (error) {
        if (error.code !== 'ENOSPC') throw error
      }
    },
    free: () => rmSync(folder.at('.filler')),
    makeReadOnly: () => void execFileSync('mount', ['-o', 'remount,ro', folder.root]),
  }
}
