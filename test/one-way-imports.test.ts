import { Linter } from 'eslint'
import path from 'node:path'
import typescript from 'typescript-eslint'
import { expect, it } from 'vitest'
import { oneWayImports } from '../scripts/one-way-imports.js'

const config = {
  files: ['**/*.ts'],
  languageOptions: { parser: typescript.parser },
  plugins: { railslot: { rules: { oneWayImports } } },
  rules: { 'railslot/oneWayImports': 'error' },
}

it.each([
  ['src-main/planning/a.ts', "import '../engine/plan'", undefined],
  ['src-renderer/a.ts', "import type { Command } from '../src-main/desktop/api'", undefined],
  ['src-main/railway/a.ts', "import 'node:fs'", 'railway must not import node.'],
  ['src-main/engine/milp/a.ts', "export * from '../../railway/time'", 'engine must not import railway.'],
  ['src-main/desktop/jobs/a.ts', "import 'electron'", 'jobs must not import electron.'],
  ['src-renderer/a.ts', "import('../src-main/planning/solve/revise')", 'renderer must not import planning.'],
  ['src-renderer/a.ts', "import { x } from '../src-main/desktop/api'", 'renderer must not import desktop.'],
])('judges in %s: %s', (file, source, message) => {
  expect(new Linter().verify(source, config, path.resolve(file))[0]?.message).toBe(message)
})
