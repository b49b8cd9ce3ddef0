import vue from '@vitejs/plugin-vue'
import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'
import { nodeWorkers } from './test/support/vitest/node-workers.ts'
import { skipReporter } from './test/support/vitest/skip-reporter.ts'

export default defineConfig({
  plugins: [vue(), nodeWorkers()],
  test: {
    // Vitest would leave one core idle, which on two is half the machine.
    maxWorkers: Math.min(4, availableParallelism()),
    setupFiles: ['test/support/vitest/no-solver-warnings.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
    reporters: ['default', skipReporter()],
    projects: [
      { extends: true, test: { name: 'product', include: ['test/**/*.test.ts'], exclude: ['test/install/**'] } },
      // These package the product and install it, which takes minutes and needs the npm registry.
      {
        extends: true,
        test: { name: 'install', include: ['test/install/*.test.ts'], testTimeout: 400_000, hookTimeout: 400_000 },
      },
    ],
  },
})
