import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { wishProject } from '../../support/cases/extra-train'
import { scratchFolder } from '../../support/scratch'
import { diagram, pointAt } from '../support/pictures.js'
import { describeInWindow, launchApp } from '../support/window'

const scratch = scratchFolder()
const MARKUP = '<img src=x class=injected>'

describeInWindow('the window lets nothing in', () => {
  let app, address
  const requests = []
  const server = http.createServer((request, response) => response.end(String(requests.push(request.url))))
  const call = (name, ...args) => app.page.evaluate(([name, args]) => window.railslot[name](...args), [name, args])

  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening')
    address = `http://127.0.0.1:${server.address().port}/`
    const project = wishProject({ name: MARKUP })
    project.stations[0].name = project.trains[0].id = project.trains[0].category = MARKUP
    app = await launchApp({ file: scratch.write('markup.railslot', project) })
    await app.page.getByRole('button', { name: 'Solve', exact: true }).waitFor()
  })
  afterAll(async () => {
    server.close()
    await app.close()
  })

  it('shows markup in names as text', async () => {
    await app.page.getByRole('heading', { name: MARKUP }).waitFor()
    await app.menu('solve')
    await app.page.getByText('Optimal', { exact: true }).waitFor()
    await expect
      .poll(async () => {
        await pointAt(diagram(app.page), '10:00:15', 5)
        return (await app.page.getByRole('tooltip').allInnerTexts()).join()
      })
      .toContain(MARKUP)
    for (const tab of await app.page.getByRole('tab').all()) {
      await tab.click()
      expect(await app.page.locator('.injected').count()).toBe(0)
    }
    expect(app.errors).toEqual([])
  })

  it('runs sandboxed and isolated, from its own protocol, without Node', async () => {
    expect(app.page.url()).toBe('railslot://app/index.html')
    expect(await app.window.evaluate(window => window.webContents.getLastWebPreferences())).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webSecurity: true,
      webviewTag: false,
    })
    expect(await app.page.evaluate('[typeof require, typeof process]')).toEqual(['undefined', 'undefined'])
  })

  it('runs no inline script', async () => {
    const ran = await app.page.evaluate(() => {
      document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }))
      return 'ran' in window
    })
    expect(ran).toBe(false)
  })

  it('denies permissions', async () => {
    expect(await app.page.evaluate(() => Notification.requestPermission())).toBe('denied')
  })

  it('serves the page its own files and no others', async () => {
    const status = url => app.electron.evaluate(async ({ net }, url) => (await net.fetch(url)).status, url)
    expect(await status('railslot://app/index.html')).toBe(200)
    for (const way of ['../', '%2e%2e/', '..%2f', '..%5c'])
      expect(await status(`railslot://app/${way}main/cli.js`)).toBe(404)
  })

  it('makes no network request, from the page or from its session', async () => {
    await expect(app.page.evaluate(url => fetch(url, { mode: 'no-cors' }), address)).rejects.toThrow('Failed to fetch')
    await expect(app.electron.evaluate(({ net }, url) => net.fetch(url), address)).rejects.toThrow('BLOCKED')
    expect(requests).toEqual([])
  })

  it('takes no path from the page, only handles of what the user chose', async () => {
    const other = scratch.write('other.railslot', wishProject())
    const refusal = { ok: false, failure: { message: expect.stringContaining('No such file was chosen') } }
    expect(await call('openProject', other)).toMatchObject(refusal)
    expect(await call('runJob', -1, 'open', JSON.stringify({ handle: other }))).toMatchObject(refusal)
    expect(await call('writeBytes', other, new Uint8Array(1))).toMatchObject(refusal)

    await app.answerOpen(other)
    const [chosen] = (await call('chooseFiles', 'table')).value
    expect(JSON.stringify(chosen)).not.toContain(path.basename(scratch.folder))
    expect(await call('writeBytes', chosen.handle, new Uint8Array(1))).toMatchObject(refusal)
  })

  it('checks the arguments of calls and of jobs', async () => {
    const refusal = { ok: false, failure: { message: expect.stringContaining('wrong arguments') } }
    expect(await call('saveProject', 5, 'same')).toMatchObject(refusal)
    expect(await call('runJob', -2, 'constructor', '{}')).toMatchObject(refusal)
    expect(await call('runJob', -3, 'revise', JSON.stringify({ project: wishProject(), threads: 1e6 }))).toMatchObject(
      refusal,
    )
  })

  it('answers no other window, though it has the same page and preload', async () => {
    const outcome = await app.electron.evaluate(async ({ BrowserWindow }, preload) => {
      const other = new BrowserWindow({ show: false, webPreferences: { preload } })
      await other.loadURL('railslot://app/index.html')
      return other.webContents.executeJavaScript('railslot.openExample()').finally(() => other.destroy())
    }, path.resolve('out/preload/preload.cjs'))
    expect(outcome.failure.message).toContain('the sender is not the app')
  })

  it('prints a PDF without running or loading anything', async () => {
    await app.answerSave(scratch.path('page.pdf'))
    const { handle } = (await call('chooseTarget', 'page.pdf')).value
    const markup = `<title>Plain</title><script>document.title = 'Scripted'</script><img src="${address}">Notice`
    expect(await call('writePdf', handle, { markup, paper: 'A3', landscape: true })).toMatchObject({ ok: true })
    const pdf = fs.readFileSync(scratch.path('page.pdf'), 'latin1')
    expect(pdf).toContain('/Title (Plain)')
    expect(pdf).toMatch(/\/MediaBox \[0 0 119\d(\.\d+)? 84\d/)
    expect(requests).toEqual([])
  })

  it('neither opens a window nor navigates', async () => {
    expect(await app.page.evaluate(url => window.open(url), address)).toBe(null)
    const prevented = await app.window.evaluate(({ webContents }, url) => {
      void webContents.executeJavaScript(`location.href = '${url}'`)
      return new Promise(resolve => webContents.once('will-frame-navigate', event => resolve(event.defaultPrevented)))
    }, address)
    expect(prevented).toBe(true)
    expect(requests).toEqual([])
  })
})
