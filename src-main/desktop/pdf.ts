import { BrowserWindow, session, type Session } from 'electron'
import { randomUUID } from 'node:crypto'
import type { PdfPage } from './api'
import { LOCKED_PREFERENCES, lockSession, PAGE_URL } from './security'

const PICTURE_STYLE = 'body { margin: 0 } body > svg { position: fixed; width: 100%; height: 100% }'
const NO_MARGINS = { top: 0, bottom: 0, left: 0, right: 0 }

const pagesInPrint = new Map<string, string>()
let printSession: Session | undefined

function lockedSession(): Session {
  const created = session.fromPartition('print')
  lockSession(created, async pathname => pagesInPrint.get(pathname))
  return created
}

/** Prints in a hidden window that has no scripts, no preload and nothing to load but the page itself. */
export async function printToPdf({ markup, paper, landscape }: PdfPage): Promise<Uint8Array> {
  const isPicture = /^\s*(<\?xml[^>]*>\s*)?<svg/.test(markup)
  const pathname = `/${randomUUID()}.html`
  pagesInPrint.set(pathname, isPicture ? `<!doctype html><style>${PICTURE_STYLE}</style><body>${markup}` : markup)
  printSession ??= lockedSession()
  const window = new BrowserWindow({
    show: false,
    webPreferences: { ...LOCKED_PREFERENCES, javascript: false, session: printSession },
  })
  try {
    await window.loadURL(new URL(pathname, PAGE_URL).href)
    const margins = isPicture ? { margins: NO_MARGINS } : {}
    return await window.webContents.printToPDF({ pageSize: paper, landscape, printBackground: true, ...margins })
  } finally {
    window.destroy()
    pagesInPrint.delete(pathname)
  }
}
