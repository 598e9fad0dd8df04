// `npm start [-- ARGUMENTS]`: installs and builds what is missing, then runs `fortlens ARGUMENTS`.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { buildBundleIfStale } from './lib/bundle.js'
import { ensureNpmPackages } from './lib/npm-packages.js'
import { ROOT } from './lib/run.js'
import { ensureGfortran } from './lib/system-packages.js'

ensureNpmPackages()
buildBundleIfStale()
await ensureGfortran()

// npm moves to the repository, but a folder is named from where the user stood.
process.chdir(process.env.INIT_CWD ?? '.')
// In this process, so that signals and the exit status need no passing on.
createRequire(import.meta.url)(join(ROOT, 'dist', 'main', 'cli.cjs'))
