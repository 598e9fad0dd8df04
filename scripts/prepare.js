// npm runs this before it packs Fortlens, and when it installs it from a git URL.
import { buildBundleIfStale } from './lib/bundle.js'
import { ensureNpmPackages } from './lib/npm-packages.js'

ensureNpmPackages()
buildBundleIfStale()
