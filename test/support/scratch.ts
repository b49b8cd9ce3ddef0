import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { afterAll } from 'vitest'

export const EXAMPLE = path.resolve('resources/examples/karlskrona-malmo.railslot')

export const readJson = file => JSON.parse(fs.readFileSync(file, 'utf8'))

/** A temporary folder that is removed after the file's tests. Call it at the top of a file or a suite. */
export function scratchFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-test-')))
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  return {
    folder,
    path: (...parts) => path.join(folder, ...parts),
    /** Text and bytes are written as they are, and anything else as JSON. Gives the path. */
    write(name, content) {
      const isRaw = typeof content === 'string' || content instanceof Uint8Array
      fs.writeFileSync(path.join(folder, name), isRaw ? content : JSON.stringify(content))
      return path.join(folder, name)
    },
  }
}
