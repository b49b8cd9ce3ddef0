import { contextBridge, ipcRenderer, webUtils, type IpcRendererEvent } from 'electron'
import type { Calls, RailslotApi } from './api'
import { CHANNELS } from './channels'

function call<Name extends keyof Calls>(name: Name): Calls[Name] {
  return ((...args: unknown[]) => ipcRenderer.invoke(CHANNELS.call, name, args)) as Calls[Name]
}

function listen<Payload>(channel: string): (listener: (payload: Payload) => void) => () => void {
  return listener => {
    // The event itself stays here, since it leads to `ipcRenderer`.
    const forward = (_: IpcRendererEvent, payload: Payload): void => listener(payload)
    ipcRenderer.on(channel, forward)
    return () => void ipcRenderer.off(channel, forward)
  }
}

const api: RailslotApi = {
  openFirstProject: call('openFirstProject'),
  openProject: call('openProject'),
  openExample: call('openExample'),
  detachProject: call('detachProject'),
  holdText: call('holdText'),
  saveProject: call('saveProject'),
  showState: call('showState'),
  keepDraft: call('keepDraft'),
  askAboutUnsaved: call('askAboutUnsaved'),
  closeWindow: call('closeWindow'),
  setTheme: call('setTheme'),
  chooseFiles: call('chooseFiles'),
  chooseTarget: call('chooseTarget'),
  writeBytes: call('writeBytes'),
  writePdf: call('writePdf'),
  runJob: call('runJob'),
  tellJob: call('tellJob'),
  cancelJob: call('cancelJob'),
  onCommand: listen(CHANNELS.command),
  onTrouble: listen(CHANNELS.trouble),
  onJobProgress: listen(CHANNELS.jobProgress),
}

contextBridge.exposeInMainWorld('railslot', api)

interface DropEvent {
  isTrusted: boolean
  dataTransfer: { types: string[]; files: Iterable<Parameters<typeof webUtils.getPathForFile>[0]> } | null
  preventDefault(): void
}
declare const window: { addEventListener(type: 'dragover' | 'drop', listener: (event: DropEvent) => void): void }

// Drops are taken here, out of the page's reach, so that only a real one can name a path.
window.addEventListener('dragover', event => {
  if (event.dataTransfer?.types.includes('Files')) event.preventDefault()
})
window.addEventListener('drop', event => {
  const paths = [...(event.dataTransfer?.files ?? [])].map(file => webUtils.getPathForFile(file)).filter(Boolean)
  if (!event.isTrusted || paths.length === 0) return
  event.preventDefault()
  void ipcRenderer.invoke(CHANNELS.call, 'dropFiles', [paths])
})
