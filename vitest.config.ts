import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vitest/config'
import { nodeWorkers } from './test/support/node-workers.ts'

export default defineConfig({
  plugins: [vue(), nodeWorkers()],
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
})
