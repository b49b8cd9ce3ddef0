import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'

const require = createRequire(import.meta.url)

const UNATTENDED_DOWNLOAD_MILLISECONDS = 300_000
/** Each test file asks anew, and for this long gets the answer that the first got. */
const FAILURE_KEPT_MILLISECONDS = 600_000
const DOWNLOAD_REMEDY = [
  'To get the window, run npm start again once Electron can be downloaded.',
  'Behind a proxy, set ELECTRON_GET_USE_PROXY=1 and HTTPS_PROXY. To use a mirror, set ELECTRON_MIRROR.',
].join('\n')

/** Where the package would find its binary. Asking the package itself would start a download. */
function installedBinary(folder) {
  const pathFile = path.join(folder, 'path.txt')
  const name = fs.existsSync(pathFile) ? fs.readFileSync(pathFile, 'utf8') : 'electron'
  const executable = path.join(process.env.ELECTRON_OVERRIDE_DIST_PATH || path.join(folder, 'dist'), name)
  return fs.existsSync(executable) ? executable : undefined
}

/** Runs the package's installer, and gives the cause if that fails. */
function download(folder, attended) {
  const watcher = new URL('watch-download.js', import.meta.url).href
  const { status, signal, stderr, error } = spawnSync(
    process.execPath,
    ['--import', watcher, path.join(folder, 'install.js')],
    {
      env: { ...process.env, ELECTRON_GET_NO_PROGRESS: '1' },
      stdio: ['ignore', attended ? process.stderr : 'ignore', 'pipe'],
      encoding: 'utf8',
      timeout: attended ? undefined : UNATTENDED_DOWNLOAD_MILLISECONDS,
    },
  )
  if (status === 0) return undefined
  if (error) return error.code === 'ETIMEDOUT' ? 'it took too long' : error.message
  return (
    /^\w*Error\b[^:\n]*: (.+)/m.exec(stderr)?.[1] ?? (stderr.trim() || `its installer ended with ${signal ?? status}`)
  )
}

function downloadUnattended(folder) {
  const note = path.join(folder, '..', '.cache', 'electron-download-failure')
  const notedAt = fs.statSync(note, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity
  if (Date.now() - notedAt < FAILURE_KEPT_MILLISECONDS) return fs.readFileSync(note, 'utf8')
  const failure = download(folder, false)
  if (failure) {
    fs.mkdirSync(path.dirname(note), { recursive: true })
    fs.writeFileSync(note, failure)
  }
  return failure
}

/**
 * Gives `{ executable }`, or `{ obstacle, remedy? }`: why no window can open on this machine.
 * A missing binary is downloaded: with progress if someone has `attended`, and otherwise in silence.
 */
export function findElectron({ attended = false, folder = path.dirname(require.resolve('electron')) } = {}) {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return { obstacle: 'there is no display' }
  const installed = installedBinary(folder)
  if (installed) return { executable: installed }
  if (process.env.ELECTRON_OVERRIDE_DIST_PATH) return { obstacle: 'ELECTRON_OVERRIDE_DIST_PATH holds no Electron' }

  const failure = attended ? download(folder, true) : downloadUnattended(folder)
  const executable = !failure && installedBinary(folder)
  if (executable) return { executable }
  const obstacle = `Electron’s binary could not be downloaded: ${failure || 'its installer left none'}`
  return { obstacle, remedy: DOWNLOAD_REMEDY }
}
