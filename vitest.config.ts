import vue from '@vitejs/plugin-vue'
import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'
import { nodeWorkers } from './test/support/vitest/node-workers.ts'
import { skipReporter } from './test/support/vitest/skip-reporter.ts'

const LOGIC = 'test/{railway,pictures,formats,engine,planning}/**/*.test.ts'
const WINDOW = 'test/e2e/**/*.test.ts'
/** These replace modules or clocks, which no other file may see. */
const MOCKING = ['test/formats/io/disk*.test.ts', 'test/**/{distrust,solver-warnings}.test.ts']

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
      // Loading and compiling the source anew for each of a hundred files would take longer than most of them run.
      { extends: true, test: { name: 'product-logic', include: [LOGIC], exclude: MOCKING, isolate: false } },
      { extends: true, test: { name: 'product-mocking', include: MOCKING } },
      // Each suite has an app of its own, and needs no Playwright of its own.
      { extends: true, test: { name: 'product-window', include: [WINDOW], isolate: false } },
      {
        extends: true,
        test: { name: 'product', include: ['test/**/*.test.ts'], exclude: ['test/install/**', LOGIC, WINDOW] },
      },
      // These package the product and install it, which takes minutes and needs the npm registry.
      {
        extends: true,
        test: { name: 'install', include: ['test/install/*.test.ts'], testTimeout: 400_000, hookTimeout: 400_000 },
      },
    ],
  },
})
