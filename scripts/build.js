import { buildBundle } from './lib/bundle.js'
import { ensureNpmPackages } from './lib/npm-packages.js'

ensureNpmPackages()
buildBundle()
