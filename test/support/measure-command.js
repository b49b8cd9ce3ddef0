// Time and peak memory of one run of the built command, for the benchmarks.
import { spawnSync } from 'node:child_process'
import path from 'node:path'

const root = path.resolve(import.meta.dirname, '../..')

/** Loaded before the command. Its worker threads load it too, and count towards the same process. */
const METER = `import fs from 'node:fs'
  import { isMainThread } from 'node:worker_threads'
  if (isMainThread) process.on('exit', () => fs.writeSync(3, JSON.stringify(process.resourceUsage())))`

export function measure(folder, args) {
  const node = ['--import', `data:text/javascript,${encodeURIComponent(METER)}`, path.join(root, 'out/main/cli.js')]
  const started = performance.now()
  const { status, output } = spawnSync(process.execPath, [...node, ...args], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
  })
  if (status !== 0) throw new Error(`railslot ${args.join(' ')} exited with ${status}:\n${output[2]}`)
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3])
  return { seconds: (performance.now() - started) / 1000, cpu: (userCPUTime + systemCPUTime) / 1e6, maxRSS }
}
