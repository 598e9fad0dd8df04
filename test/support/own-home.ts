import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Keeps the tests out of the developer's own settings and caches. */
export default function setUp() {
  const home = mkdtempSync(join(tmpdir(), 'fortlens-home-'))
  process.env.FORTLENS_HOME = home
  return () => rmSync(home, { recursive: true, force: true })
}
