import path from 'node:path'
import { build } from 'vite'

const SUFFIX = '?nodeWorker'

/** Gives tests what electron-vite gives the app: `?nodeWorker` imports, each bundled once a run. */
export function nodeWorkers() {
  return {
    name: 'node-workers',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return
      const file = await bundle(id.slice(0, -SUFFIX.length))
      return `import { Worker } from 'node:worker_threads'
        export default options => new Worker(${JSON.stringify(file)}, options)`
    },
  }
}

async function bundle(entry) {
  const outDir = path.resolve('node_modules/.cache/test-workers', path.basename(entry, '.ts'))
  await build({
    configFile: false,
    logLevel: 'error',
    plugins: [nodeWorkers()],
    build: { ssr: entry, outDir, emptyOutDir: false, rolldownOptions: { output: { entryFileNames: 'worker.mjs' } } },
  })
  return path.join(outDir, 'worker.mjs')
}
