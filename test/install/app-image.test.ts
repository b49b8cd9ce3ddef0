// electron-builder lays the AppImage out for real. The tools that would compress it are played.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, it } from 'vitest'
import { describeInWindow } from '../e2e/support/window'
import { scratchFolder } from '../support/scratch'

const scratch = scratchFolder()

describeInWindow('the AppImage', () => {
  it.skipIf(process.platform !== 'linux')('turns the sandbox off in neither its launcher nor its desktop entry', () => {
    const image = scratch.path('image')
    const played = {
      [`tools/linux-${process.arch}/mksquashfs`]: `#!/bin/sh\ncp -r "$1" "${image}" && touch "$2"`,
      [`tools/linux-${process.arch}/desktop-file-validate`]: '',
      [`tools/runtime-${process.arch}`]: 'runtime',
      'tools/lib/x64/library': '',
    }
    for (const [name, content] of Object.entries(played)) {
      fs.mkdirSync(path.dirname(scratch.path(name)), { recursive: true })
      fs.chmodSync(scratch.write(name, content), 0o755)
    }
    // Under Vitest, electron-builder would link files where it otherwise copies them.
    const { VITEST, ...env } = { ...process.env, APPIMAGE_TOOLS_PATH: scratch.path('tools') }
    const runtime = process.env.ELECTRON_BARE_DIST
    const settings = [
      `-c.directories.output=${scratch.path('dist')}`,
      ...(runtime ? [`-c.electronDist=${runtime}`] : []),
    ]
    execFileSync('npx', ['electron-builder', '--publish', 'never', ...settings], { env, stdio: 'pipe' })

    const read = name => fs.readFileSync(path.join(image, name), 'utf8')
    expect(read('AppRun')).toBe(fs.readFileSync('scripts/app-run.sh', 'utf8'))
    fs.accessSync(path.join(image, 'AppRun'), fs.constants.X_OK)
    fs.accessSync(path.join(image, 'railslot'), fs.constants.X_OK)
    expect(read('railslot.desktop')).toContain('\nExec=AppRun %U\n')
  })
})
