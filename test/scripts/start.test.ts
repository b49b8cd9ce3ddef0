// The user, the kernel's settings and Electron are all played.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, it } from 'vitest'
import { wishProject } from '../support/cases/extra-train'
import { scratchFolder } from '../support/scratch'

const scratch = scratchFolder()
const project = scratch.write('small.railslot', wishProject())
const FOLDER = "Ann's [rail] work"
const APPARMOR = { 'kernel/apparmor_restrict_unprivileged_userns': 1, 'user/max_user_namespaces': 9000 }
const OPENS = 'printf "<%s>" "$@"'
const ABORTS = `echo 'FATAL:setuid_sandbox_host.cc(163)] The SUID sandbox helper binary was found, but' >&2; exit 133`
const onLinux = describe.skipIf(process.platform !== 'linux')

function writeProgram(name, script) {
  fs.mkdirSync(path.dirname(scratch.path(name)), { recursive: true })
  fs.chmodSync(scratch.write(name, `#!/bin/sh\n${script}\n`), 0o755)
}

function start({ electron, uid = 1000, settings = {}, flags = [] }) {
  writeProgram(`${FOLDER}/electron`, electron)
  const env = {
    DISPLAY: 'played',
    TMPDIR: scratch.folder,
    ELECTRON_OVERRIDE_DIST_PATH: scratch.path(FOLDER),
    PLAYED: JSON.stringify({ uid, settings }),
  }
  const args = ['--require', './test/support/play-linux.cjs', 'scripts/start.js', ...flags, project]
  return spawnSync(process.execPath, args, { env, encoding: 'utf8' })
}

/** What a shell makes of the commands in a message, with a `sudo` that only prints. */
function rehearse(message) {
  const commands = message.split('\n').filter(line => line.startsWith('  ') && line.includes('sudo '))
  const sudo = 'sudo() { [ "$1" = tee ] && cat; printf "<%s>" "$@"; echo; }'
  return spawnSync('sh', ['-c', [sudo, ...commands].join('\n')], { encoding: 'utf8' })
    .stdout.trim()
    .split('\n')
}

onLinux('npm start', () => {
  const helper = scratch.path(FOLDER, 'chrome-sandbox')
  const HELPER_COMMANDS = [`<chown><root:root><${helper}>`, `<chmod><4755><${helper}>`]

  it('names AppArmor, gives both remedies for this very binary, and revises without a window', () => {
    const { status, stdout, stderr } = start({ electron: ABORTS, settings: APPARMOR })
    expect(stdout).toMatch(/^No window can open here \(Electron’s sandbox could not start\).*Train X/s)
    expect(stderr).toMatch(/^FATAL.*kernel\.apparmor_restrict_unprivileged_userns=1/s)
    expect(stderr).not.toContain('--no-sandbox')
    expect(rehearse(stderr)).toEqual([
      'abi <abi/4.0>,',
      'include <tunables/global>',
      `profile railslot-electron "${scratch.folder}/Ann's \\[rail\\] work/electron" flags=(unconfined) { userns, }`,
      '<tee></etc/apparmor.d/railslot-electron>',
      '<apparmor_parser><-r></etc/apparmor.d/railslot-electron>',
      ...HELPER_COMMANDS,
    ])
    expect(status).toBe(0)
  })

  it.each([
    [{ 'kernel/unprivileged_userns_clone': 0 }, 'kernel.unprivileged_userns_clone=0'],
    [{ ...APPARMOR, 'user/max_user_namespaces': 0 }, 'user.max_user_namespaces=0'],
    [{}, 'A container or a security policy'],
  ])('offers only the setuid helper where no profile would help: %j', (settings, cause) => {
    const { stderr } = start({ electron: ABORTS, settings })
    expect(stderr).toContain(cause)
    expect(rehearse(stderr)).toEqual(HELPER_COMMANDS)
  })

  it('does not blame the sandbox for another failure', () => {
    const { stderr } = start({ electron: 'echo libnss3.so is missing >&2; exit 127', settings: APPARMOR })
    expect(stderr).toContain('libnss3.so is missing')
    expect(stderr).not.toContain('sandbox')
  })

  it('opens the window, and adds no flag, once a remedy is in place', () => {
    const stdout = `<${process.cwd()}><${project}>`
    expect(start({ electron: OPENS, settings: APPARMOR })).toMatchObject({ status: 0, stdout, stderr: '' })
  })

  it('tells root why no window opens, and what the choices are', () => {
    const { status, stdout, stderr } = start({ electron: OPENS, uid: 0 })
    expect(stdout).toMatch(/^No window can open here \(Electron’s sandbox does not run as root\)/)
    expect(stderr).toMatch(/ordinary user.*npm start -- --no-sandbox/s)
    expect(status).toBe(0)
  })

  it('passes on a flag that the user typed', () => {
    const { stdout } = start({ electron: OPENS, uid: 0, flags: ['--no-sandbox'] })
    expect(stdout).toBe(`<${process.cwd()}><--no-sandbox><${project}>`)
  })
})

onLinux("the AppImage's launcher", () => {
  function launch(unshare, ...args) {
    writeProgram('app/railslot', OPENS)
    writeProgram('bin/unshare', unshare)
    writeProgram('bin/zenity', `echo "$@" > "${scratch.path('dialog')}"`)
    const env = {
      PATH: `${scratch.path('bin')}:${process.env.PATH}`,
      APPDIR: scratch.path('app'),
      APPIMAGE: '/opt/Railslot.AppImage',
    }
    return spawnSync('scripts/app-run.sh', args, { env, encoding: 'utf8' })
  }

  it('leaves the sandbox on where namespaces are restricted, and names the remedy', () => {
    const { stdout, stderr } = launch('exit 1', 'my plan.railslot')
    expect(stdout).toBe('<my plan.railslot>')
    for (const text of [stderr, fs.readFileSync(scratch.path('dialog'), 'utf8')])
      expect(text).toContain('profile railslot "/opt/Railslot.AppImage" flags=(unconfined)')
  })

  it('says nothing where they are allowed, or the user has chosen to do without', () => {
    expect(launch('exit 0', 'plan')).toMatchObject({ stdout: '<plan>', stderr: '' })
    expect(launch('exit 1', '--no-sandbox')).toMatchObject({ stdout: '<--no-sandbox>', stderr: '' })
  })
})
