import { spawnSync } from 'node:child_process'
import fs from 'node:fs'

const DOWNLOAD_MILLISECONDS = 300_000

/** Gives `{ executable }`, or `{ obstacle }`: why no window can open on this machine. */
export function findElectron() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return { obstacle: 'there is no display' }
  // The package downloads its binary when it is first loaded, and is noisy when that fails.
  const { stdout, status } = spawnSync(process.execPath, ['--print', 'require("electron")'], {
    cwd: import.meta.dirname,
    encoding: 'utf8',
    timeout: DOWNLOAD_MILLISECONDS,
  })
  const executable = status === 0 ? stdout.trim().split('\n').at(-1) : ''
  return fs.existsSync(executable) ? { executable } : { obstacle: 'Electron’s binary could not be downloaded' }
}
