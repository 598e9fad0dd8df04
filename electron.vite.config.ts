import { resolve } from 'node:path'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'

const alias = { '@shared': resolve('shared') }
const commonJs = {
  format: 'cjs',
  entryFileNames: '[name].cjs',
  chunkFileNames: '[name]-[hash].cjs',
  // `require` reads from the packaged app's archive in every Electron; `import()` does not.
  dynamicImportInCjs: false,
} as const

const CLI_BANNER = '#!/usr/bin/env node'

// The targets are those of Electron 25, so that an old runtime can test the very bundle that ships.
export default defineConfig({
  main: {
    resolve: { alias: { ...alias, 'when-exit': resolve('electron/serve/when-exit.ts') } },
    build: {
      target: 'node18',
      outDir: 'dist/main',
      rollupOptions: {
        input: {
          desktop: 'electron/desktop/main.ts',
          cli: 'electron/cli/main.ts',
          worker: 'electron/workspace/worker.ts',
          scanner: 'electron/workspace/scanner.ts',
        },
        output: { ...commonJs, postBanner: ({ name }) => (name === 'cli' ? CLI_BANNER : '') },
      },
    },
  },
  preload: {
    resolve: { alias },
    build: {
      target: 'node18',
      outDir: 'dist/preload',
      rollupOptions: { input: { preload: 'electron/desktop/preload.ts' }, output: commonJs },
    },
  },
  renderer: {
    root: 'renderer',
    resolve: { alias },
    plugins: [react()],
    build: {
      target: 'chrome114',
      outDir: 'dist/renderer',
      minify: true,
      // The page is read from this machine's disk, where the usual warning about download size does not apply.
      chunkSizeWarningLimit: 2000,
      rollupOptions: { input: 'renderer/index.html' },
    },
  },
})
