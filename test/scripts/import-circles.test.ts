import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, it } from 'vitest'
import { scratchFolder } from '../support/scratch'

const scratch = scratchFolder()

function lint(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(scratch.path(folder, name)), { recursive: true })
    scratch.write(path.join(folder, name), text)
  }
  const script = path.resolve('scripts/import-circles.js')
  return spawnSync(process.execPath, [script, '.'], { cwd: scratch.path(folder), encoding: 'utf8' })
}

it('names a circle that takes every kind of import to close', () => {
  const circle = {
    'a.ts': "import './b'",
    'b.ts': "import type { C } from './c.js'",
    'c.ts': "export * from './d'",
    'd/index.ts': "const quote = /`/; const load = () => import('../e.vue')",
    'e.vue': '<script setup lang="ts">import start from "./f?nodeWorker"</script><template><p /></template>',
    'f.ts': "type G = import('./g').G",
    'g.ts': "new Worker(new URL('./a.ts', import.meta.url))",
  }
  const { status, stderr } = lint('circle', circle)
  expect(status).toBe(1)
  expect(stderr.match(/\S+\.(ts|vue)/g)).toEqual([...Object.keys(circle), 'a.ts'].map(path.normalize))
})

it('passes two ways to one file, and what only looks like an import', () => {
  const files = {
    'a.ts': "import './b'; import './c'; import './style.css'",
    'b.ts': "import './c'",
    'c.ts': "// import './a'\nconst text = \"import './a'\"; import 'a'",
  }
  expect(lint('diamond', files)).toMatchObject({ status: 0, stderr: '' })
})
