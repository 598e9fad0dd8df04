import { join } from 'node:path'
import { buildBundleIfStale } from './lib/bundle.js'
import { ensureNpmPackages } from './lib/npm-packages.js'
import { ROOT } from './lib/run.js'

ensureNpmPackages()
buildBundleIfStale()

// Node.js 20 cannot run TypeScript by itself.
const { runnerImport } = await import('vite')
await runnerImport(join(ROOT, 'test/bench/main.ts'), {
  resolve: { alias: { '@shared': join(ROOT, 'shared') } },
  define: { __dirname: 'import.meta.dirname' },
})
