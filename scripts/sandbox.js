// Why Chromium's sandbox cannot start on Linux, and what the user can do about it. Nothing here turns it off.
// See docs/security/apparmor-userns-restrictions.md and docs/linux/suid_sandbox_development.md in Chromium's source.
import fs from 'node:fs'
import path from 'node:path'

/** What Chromium says as it aborts for want of a sandbox. */
const ABORT =
  /SUID sandbox helper|No usable sandbox|Failed to move to new namespace|FATAL.*(credentials|zygote_host\w*)\.cc/
const PROFILE = '/etc/apparmor.d/railslot-electron'

/** Kernel settings that keep user namespaces from a program. A profile lifts only AppArmor's, so that comes last. */
const RESTRICTIONS = [
  { setting: 'user.max_user_namespaces', value: '0' },
  { setting: 'kernel.unprivileged_userns_clone', value: '0' },
  { setting: 'kernel.apparmor_restrict_unprivileged_userns', value: '1', byAppArmor: true },
]

function isInForce({ setting, value }) {
  try {
    return fs.readFileSync(`/proc/sys/${setting.replace('.', '/')}`, 'utf8').trim() === value
  } catch {
    // Not every kernel has every setting.
    return false
  }
}

const shellQuoted = text => `'${text.replaceAll("'", `'\\''`)}'`
const indented = commands => commands.map(command => `  ${command}`).join('\n')

function profileRemedy(binary) {
  // AppArmor reads a path as a pattern.
  const pattern = binary.replace(/[\\"*?[\]{}^]/g, '\\$&')
  const lines = [
    'abi <abi/4.0>,',
    'include <tunables/global>',
    `profile railslot-electron "${pattern}" flags=(unconfined) { userns, }`,
  ]
  return [
    'Allow them for this one binary with an AppArmor profile (whoever can replace the binary gains that right):',
    indented([
      `printf '%s\\n' ${lines.map(shellQuoted).join(' ')} | sudo tee ${PROFILE}`,
      `sudo apparmor_parser -r ${PROFILE}`,
    ]),
  ]
}

function helperRemedy(binary, opening) {
  const helper = shellQuoted(path.join(path.dirname(binary), 'chrome-sandbox'))
  return [
    `${opening} Chromium’s setuid helper to root (again after each npm ci, and not on a disk mounted nosuid):`,
    indented([`sudo chown root:root ${helper}`, `sudo chmod 4755 ${helper}`]),
  ]
}

/** Gives `{ obstacle, remedy }` if what Electron printed as it ended shows that it lacked a sandbox. */
export function diagnoseSandbox(executable, errorOutput) {
  if (!ABORT.test(errorOutput)) return undefined
  // AppArmor and Chromium both go by the real path.
  const binary = fs.realpathSync(executable)
  const restriction = RESTRICTIONS.find(isInForce)
  const cause = restriction
    ? `this system restricts them (${restriction.setting}=${restriction.value})`
    : 'it could not make one. A container or a security policy may forbid them'
  const remedies = restriction?.byAppArmor
    ? [...profileRemedy(binary), ...helperRemedy(binary, 'Or give')]
    : helperRemedy(binary, 'To do without them, give')
  return {
    obstacle: 'Electron’s sandbox could not start',
    remedy: [
      `The window’s sandbox needs user namespaces, and ${cause}.`,
      ...remedies,
      'Then run npm start again.',
    ].join('\n\n'),
  }
}

/** Gives `{ obstacle, remedy }` for root, unless root has chosen to do without the sandbox. */
export function diagnoseRoot(args) {
  const isChosen = args.includes('--no-sandbox') || process.env.ELECTRON_DISABLE_SANDBOX !== undefined
  if (process.platform !== 'linux' || process.getuid() !== 0 || isChosen) return undefined
  return {
    obstacle: 'Electron’s sandbox does not run as root',
    remedy: [
      'To get the window, run npm start as an ordinary user.',
      'Or choose to do without the sandbox, which is what keeps a fault in the window from the rest of the machine:',
      indented(['npm start -- --no-sandbox']),
    ].join('\n'),
  }
}
