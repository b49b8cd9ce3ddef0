import { ESLint } from 'eslint'
import { expect, it } from 'vitest'

// With the project's own configuration, so that a part which it does not reach shows.
const eslint = new ESLint({ ruleFilter: ({ ruleId }) => /one-way-imports|no-restricted-globals/.test(ruleId) })
const judge = async (filePath, text) => (await eslint.lintText(text, { filePath }))[0].messages.map(m => m.message)

const DOOR = 'Outside the engine, import only engine/index.ts.'

it.each([
  ['src-main/planning/a.ts', "import '../engine'"],
  ['src-main/planning/a.ts', "import '../engine/index'"],
  ['src-main/engine/tree/a.ts', "import '../problem/plan'"],
  ['src-main/planning/solve/a.ts', "import '../../railway/rules/check'"],
  ['src-main/planning/compile/a.ts', "import '../../railway/model/project'; import 'node:os'"],
  ['src-main/pictures/a.ts', "import '../railway/rules/check'"],
  ['src-main/formats/a.ts', "import '../pictures/marks/marks'"],
  ['src-main/cli/a.ts', "import '../pictures/marks/marks'"],
  ['src-main/api.ts', "import './pictures/marks/marks'"],
  ['src-main/desktop/jobs/a.ts', "import '../../pictures/marks/marks'"],
  ['src-renderer/a.ts', "import '../src-main/pictures/marks/marks'"],
  ['src-renderer/a.ts', "import type { Command } from '../src-main/desktop/api'"],
])('allows in %s: %s', async (file, source) => {
  expect(await judge(file, source)).toEqual([])
})

it.each([
  ['src-main/railway/a.ts', "import 'node:fs'", 'railway must not import node.'],
  ['src-main/railway/a.ts', "import type { A } from '../pictures/a'", 'railway must not import pictures.'],
  ['src-main/pictures/a.ts', "import 'fs'", 'pictures must not import node.'],
  ['src-main/pictures/a.ts', 'process.exit()', "Unexpected use of 'process'."],
  ['src-main/pictures/a.ts', "import '../formats/export'", 'pictures must not import formats.'],
  ['src-main/pictures/a.ts', "import '../engine'", 'pictures must not import engine.'],
  ['src-main/planning/a.ts', "import '../pictures/a'", 'planning must not import pictures.'],
  ['src-main/engine/milp/a.ts', "export * from '../../railway/rules/check'", 'engine must not import railway.'],
  ['src-main/planning/compile/a.ts', "import type { A } from '../../railway/rules/fault'", 'independently'],
  ['src-main/planning/a.ts', "import '../engine/problem/plan'", DOOR],
  ['src-main/planning/a.ts', "import '../engine/tree/index'", DOOR],
  ['src-main/planning/a.ts', "type A = import('../engine/problem/plan').Plan", DOOR],
  ['src-main/formats/a.ts', 'import(`../engine/random`)', DOOR],
  ['src-main/cli/a.ts', "import start from '../engine/portfolio/solver-worker?nodeWorker'", DOOR],
  ['src-main/api.ts', "export { solve } from './engine/portfolio/solve'", DOOR],
  ['src-main/desktop/jobs/a.ts', "import 'electron'", 'jobs must not import electron.'],
  ['src-renderer/a.ts', "import('../src-main/planning/solve/revise')", 'renderer must not import planning.'],
  ['src-renderer/a.ts', "import { x } from '../src-main/desktop/api'", 'renderer must not import desktop.'],
  ['src-renderer/A.vue', '<script setup lang="ts">import "node:fs"</script>', 'renderer must not import node.'],
])('refuses in %s: %s', async (file, source, message) => {
  expect(await judge(file, source)).toEqual([expect.stringContaining(message)])
})
