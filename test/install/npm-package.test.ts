import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeAll, describe, expect, it } from 'vitest'
import { readJson, scratchFolder } from '../support/scratch'

const scratch = scratchFolder()
const checkout = scratch.path('checkout')
const { version } = readJson('package.json')

// What npm sets for the script that runs these tests must not reach the npm that they run.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|npm_config_local_prefix|NODE_ENV)/.test(name)),
)
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' })

function installInNewProject(name, source) {
  const folder = scratch.path(name)
  fs.mkdirSync(folder)
  scratch.write(`${name}/package.json`, { name, private: true, type: 'module' })
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source)
  return folder
}

function expectToReviseTheExample(folder) {
  const railslot = (...args) => run(folder, path.join(folder, 'node_modules/.bin/railslot'), ...args)
  expect(railslot('--version').trim()).toBe(version)
  railslot('example', '-o', 'example.railslot')
  railslot('revise', 'example.railslot', '-o', 'revision.json', '--work-limit', '0.3')
  expect(railslot('check', 'example.railslot', 'revision.json')).toContain('keeps every rule')
  expect(readJson(path.join(folder, 'revision.json')).unplaced).toEqual([])
}

// A copy, because packing builds afresh, and because it then holds what is not committed yet.
beforeAll(() => {
  const files = run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')
  for (const file of files.filter(file => file && fs.existsSync(file))) fs.cpSync(file, path.join(checkout, file))
  run(checkout, 'git', 'init')
  run(checkout, 'git', 'add', '.')
  run(checkout, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Copy')
})

describe('the packed tarball, installed outside the checkout', () => {
  let folder
  beforeAll(() => {
    fs.symlinkSync(path.resolve('node_modules'), path.join(checkout, 'node_modules'), 'junction')
    run(checkout, 'npm', 'pack')
    folder = installInNewProject('from-tarball', path.join(checkout, `railslot-${version}.tgz`))
  })

  it('gives a railslot that revises the bundled example', () => expectToReviseTheExample(folder))

  it('writes trip updates, and has the schema of its railML attributes', () => {
    const railslot = (...args) => run(folder, path.join(folder, 'node_modules/.bin/railslot'), ...args)
    railslot('export', 'example.railslot', 'revision.json', '--format', 'gtfs-rt', '-o', 'updates.pb')
    expect(fs.readFileSync(path.join(folder, 'updates.pb')).length).toBeGreaterThan(100)
    const schema = run(folder, 'node', '-p', 'require.resolve("railslot/railslot-railml.xsd")').trim()
    expect(fs.readFileSync(schema, 'utf8')).toContain('urn:railslot:railml:1')
  })

  it.each(['README.md', 'docs/commands.md'])('runs every command that %s prints', page => {
    const blocks = [...fs.readFileSync(page, 'utf8').matchAll(/```sh\n(.*?)```/gs)].map(([, block]) => block)
    // The README's first block is what runs these tests.
    const script = blocks.filter(block => !block.startsWith('npm ')).join('')
    expect(script).toContain('railslot revise')
    const empty = fs.mkdtempSync(path.join(folder, 'empty-'))
    run(empty, 'bash', '-exc', `PATH="$PWD/../node_modules/.bin:$PATH"\n${script}`)
  })

  it('runs the API example of docs/commands.md, which also compiles strictly', () => {
    const [, example] = /```js\n(.*?)```/s.exec(fs.readFileSync('docs/commands.md', 'utf8'))
    run(folder, 'npx', 'railslot', 'example', '-o', 'example.railslot')
    scratch.write('from-tarball/use.js', example)
    run(folder, process.execPath, 'use.js')
    expect(fs.readFileSync(path.join(folder, 'timetable.csv'), 'utf8')).toContain('X4901')

    const misuse = '// @ts-expect-error The types are real.\nproject.trains[0].calls[0].station.toFixed()'
    scratch.write('from-tarball/use.ts', `${example}\n${misuse}\n`)
    const compiler = path.resolve('node_modules/typescript/bin/tsc')
    const types = ['--types', 'node', '--typeRoots', path.resolve('node_modules/@types')]
    run(folder, process.execPath, compiler, '--noEmit', '--strict', '--module', 'nodenext', ...types, 'use.ts')
  })

  it("publishes the project file's JSON Schema", () => {
    const title = run(folder, process.execPath, '--print', 'require("railslot/project.schema.json").title')
    expect(title.trim()).toBe('Railslot project')
  })
})

it('installs from a git URL, and revises the bundled example', () => {
  expectToReviseTheExample(installInNewProject('from-git', `git+${pathToFileURL(checkout)}`))
})
