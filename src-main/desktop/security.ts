// Electron's security checklist. docs/architecture.md goes through it point by point.
import { app, protocol, type Session, type WebPreferences } from 'electron'
import fs from 'node:fs/promises'
import path from 'node:path'

const SCHEME = 'railslot'
export const PAGE_URL = `${SCHEME}://app/index.html`

export const LOCKED_PREFERENCES: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  // The spelling checker downloads dictionaries.
  spellcheck: false,
}

// The component library and the charts set styles inline. Nothing may run but the app's own files.
const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

const CONTENT_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff2', 'font/woff2'],
])

/** To be called before the app is ready. */
export function lockApp(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
  // No name resolves, which also stops what Chromium would do on its own account.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND')
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', event => event.preventDefault())
    contents.on('will-frame-navigate', event => event.preventDefault())
    contents.on('will-attach-webview', event => event.preventDefault())
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp')
  })
}

/** Gives a session no permission, no download and no address but those of the app's scheme, which `find` answers. */
export function lockSession(session: Session, find: (pathname: string) => Promise<string | Buffer | undefined>): void {
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false))
  session.setPermissionCheckHandler(() => false)
  session.setSpellCheckerEnabled(false)
  session.on('will-download', event => event.preventDefault())
  session.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: ![`${SCHEME}:`, 'data:', 'blob:', 'devtools:'].some(scheme => url.startsWith(scheme)) }),
  )
  session.protocol.handle(SCHEME, async request => {
    const { pathname } = new URL(request.url)
    const type = CONTENT_TYPES.get(path.extname(pathname))
    const body = type && (await find(pathname))
    if (!body) return new Response(null, { status: 404 })
    const headers = {
      'content-type': type,
      'content-security-policy': CONTENT_POLICY,
      'x-content-type-options': 'nosniff',
    }
    return new Response(typeof body === 'string' ? body : new Uint8Array(body), { headers })
  })
}

/** Finds the files of one folder, and none outside it. */
export function filesOf(folder: string): (pathname: string) => Promise<Buffer | undefined> {
  return async pathname => {
    const file = path.join(folder, pathname)
    return file.startsWith(folder + path.sep) ? fs.readFile(file).catch(() => undefined) : undefined
  }
}
