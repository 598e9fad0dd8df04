import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  resolve: { alias: { '@shared': fileURLToPath(new URL('shared', import.meta.url)) } },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    globalSetup: 'test/support/own-home.ts',
    // Many tests run real compilers; the limit only catches a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
})
