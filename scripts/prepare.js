// Builds what the npm package holds: the command line, the API with its types, and the project file's JSON Schema.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'

function writeTypes() {
  const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  fs.rmSync('out/types', { recursive: true, force: true })
  execFileSync(process.execPath, [compiler, '-p', 'src-main/tsconfig.api.json', '--noCheck'], { stdio: 'inherit' })
  // Node's own resolution, which users' projects follow, needs the extensions that a bundler does without.
  for (const name of fs.readdirSync('out/types', { recursive: true }).filter(name => name.endsWith('.d.ts'))) {
    const file = path.join('out/types', name)
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/(from |import\()(['"])(\.[^'"]*)\2/g, '$1$2$3.js$2'))
  }
}

// npm also runs this when a checkout installs its own dependencies or `npx` links its command, where nothing is being packed.
const isOwnInstall =
  ['ci', 'install', 'uninstall', 'update', 'exec'].includes(process.env.npm_command) &&
  fs.realpathSync(process.env.INIT_CWD) === fs.realpathSync('.')

if (!isOwnInstall) {
  await import('./build-main.js')
  writeTypes()
  const { projectJsonSchema } = await import('../out/main/api.js')
  fs.writeFileSync('out/project.schema.json', JSON.stringify(projectJsonSchema(), null, 2))
}
