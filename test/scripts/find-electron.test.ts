// Electron's own installer, in a copy of its package, against a mirror that the test serves.
import { zipSync } from 'fflate'
import { execFile } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, beforeEach, expect, it } from 'vitest'
import { readJson, scratchFolder } from '../support/scratch'

const scratch = scratchFolder()
const { version } = readJson('node_modules/electron/package.json')
const ARCHIVE = `electron-v${version}-linux-x64.zip`
const archive = zipSync({ electron: new Uint8Array(2 ** 21) }, { level: 0 })
let answer, requests, folder, host

const server = http.createServer((_, response) => {
  requests++
  answer(response)
})
const withLength = response => response.writeHead(200, { 'content-length': archive.length })
const serveArchive = response => withLength(response).end(archive)

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  host = `127.0.0.1:${server.address().port}`
})
afterAll(() => server.close().closeAllConnections())

beforeEach(({ task }) => {
  requests = 0
  folder = scratch.path(task.id, 'electron')
  fs.mkdirSync(folder, { recursive: true })
  for (const name of ['install.js', 'package.json'])
    fs.copyFileSync(`node_modules/electron/${name}`, path.join(folder, name))
  const checksums = { [ARCHIVE]: createHash('sha256').update(archive).digest('hex') }
  fs.writeFileSync(path.join(folder, 'checksums.json'), JSON.stringify(checksums))
})

/** In a process of its own, since it blocks, and this one must serve. */
async function find(attended, settings = {}) {
  const env = {
    DISPLAY: 'played',
    NODE_PATH: path.resolve('node_modules'),
    ELECTRON_MIRROR: `http://${host}/`,
    ELECTRON_INSTALL_PLATFORM: 'linux',
    ELECTRON_INSTALL_ARCH: 'x64',
    electron_config_cache: path.join(folder, 'cache'),
    ...settings,
  }
  const script = `import { findElectron } from './scripts/find-electron.js'
    console.log(JSON.stringify(findElectron(${JSON.stringify({ attended, folder })})))`
  const { stdout, stderr } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], { env })
  return { ...JSON.parse(stdout), shown: stderr }
}

it('shows the progress of a download, and downloads once', async () => {
  answer = serveArchive
  const executable = path.join(folder, 'dist', 'electron')
  const first = await find(true)
  expect(first.executable).toBe(executable)
  expect(first.shown).toContain(`Downloading ${ARCHIVE} from ${host}\n`)
  expect(first.shown).toMatch(/ 0\.\d of 2\.0 MB\n.* 2\.0 of 2\.0 MB\n$/s)
  expect(await find(true)).toEqual({ executable, shown: '' })
  expect(requests).toBe(1)
})

it.each([
  ['a refusal', response => response.writeHead(403).end(), /:\d+: it answered 403 Forbidden$/],
  ['a broken connection', response => response.destroy(), /:\d+: other side closed$/],
  ['half a file', response => withLength(response).write('PK', () => response.destroy()), /:\d+: other side closed$/],
  ["a proxy's own page", response => response.end('Please log in'), /checksum/],
])('names the cause after %s, and a remedy', async (_, respond, cause) => {
  answer = respond
  const { obstacle, remedy } = await find(true)
  expect(obstacle).toMatch(/^Electron’s binary could not be downloaded: .+$/)
  expect(obstacle).toMatch(cause)
  expect(remedy).toContain('ELECTRON_MIRROR')
})

it.each([
  ['never answers', () => {}],
  ['falls silent', response => withLength(response).write('PK')],
])('gives up on a server that %s', async (_, respond) => {
  answer = respond
  expect((await find(true, { RAILSLOT_STALL_SECONDS: '0.5' })).obstacle).toContain(`${host}: nothing came for 0.5 s`)
})

it('is silent for the tests and tries once for them all, but always tries for a user', async () => {
  answer = response => response.writeHead(503).end()
  const first = await find(false)
  expect(first).toMatchObject({ obstacle: expect.stringContaining('503'), shown: '' })
  expect(await find(false)).toEqual(first)
  expect(requests).toBe(1)
  answer = serveArchive
  expect(await find(true)).toHaveProperty('executable')
  expect(await find(false)).toHaveProperty('executable')
})
