import { spawnSync } from 'node:child_process'
import path from 'node:path'

export const CLI = path.resolve('out/main/cli.js')

/** Runs the built command line (`npm run build:main`), and gives its `status`, `stdout` and `stderr`. */
export function railslot(...args) {
  return spawnSync(process.execPath, [CLI, ...args.map(String)], { encoding: 'utf8', maxBuffer: 2 ** 28 })
}
