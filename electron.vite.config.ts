import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import fs from 'node:fs'

export default defineConfig({
  main: {
    // npm makes the command executable only when it links it, and each build writes a new file.
    plugins: [{ name: 'executable-command', writeBundle: ({ dir }) => fs.chmodSync(`${dir}/cli.js`, 0o755) }],
    build: {
      target: 'node20',
      // Every command loads these two, and they load several times faster as one file.
      externalizeDeps: { exclude: ['zod', 'commander'] },
      // The GTFS Realtime bindings are bundled too: their package asks for Node 22 and brings a code generator.
      license: { fileName: 'licences.md' },
      rolldownOptions: {
        input: {
          desktop: 'src-main/desktop/main.ts',
          cli: 'src-main/cli/main.ts',
          api: 'src-main/api.ts',
          // For the benchmark, which times `revise` as the command line runs it.
          'compiler-flags': 'src-main/cli/compiler-flags.ts',
        },
        output: { entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      target: 'node20',
      // A sandboxed preload must be one CommonJS file.
      rolldownOptions: {
        input: { preload: 'src-main/desktop/preload.ts' },
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue()],
    build: {
      target: 'chrome130',
      minify: true,
      chunkSizeWarningLimit: 4000,
      rolldownOptions: { input: 'src-renderer/index.html' },
    },
  },
})
