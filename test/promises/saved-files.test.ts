import Ajv from 'ajv/dist/2020'
import path from 'node:path'
import { createPinia, disposePinia } from 'pinia'
import { describe, expect, it, vi } from 'vitest'
import * as api from '../../src-main/api'
import { HeldTexts } from '../../src-main/desktop/held-texts'
import { job as openJob } from '../../src-main/desktop/jobs/open'
import { job as saveJob } from '../../src-main/desktop/jobs/save'
import { DATED_VERSION } from '../../src-main/railway/file/days-schemas'
import { useDocumentStore } from '../../src-renderer/stores/document'
import { readJson, scratchFolder } from '../support/scratch'
import { projectFacts } from './facts/file-facts.js'
import { lost } from './facts/json-facts.js'
import { RELEASES } from './releases'

const scratch = scratchFolder()
const fitsSchema = new Ajv({ validateFormats: false }).compile(api.projectJsonSchema())

/** As in the app, they outlast each project. */
const texts = new HeldTexts()

/** Through the window's own stores and jobs, with only Electron left out. */
async function openAndSave(source, target) {
  const context = { pathToRead: () => source, pathToWrite: () => target }
  const answer = value => ({ ok: true, value })
  const railslot = {
    openFirstProject: async () => answer({ json: JSON.stringify(await openJob.run({ handle: '' }, context)) }),
    holdText: async (name, text) => answer(texts.hold(name, text)),
    saveProject: async json =>
      answer((await saveJob.run({ handle: '', file: JSON.parse(texts.join(json)) }, context)) ?? target),
  }
  vi.stubGlobal('window', { railslot: new Proxy(railslot, { get: (calls, name) => calls[name] ?? (() => answer()) }) })
  vi.stubGlobal('localStorage', { getItem: () => null, setItem: () => {} })
  const pinia = createPinia()
  const document = useDocumentStore(pinia)
  await document.start()
  await document.save()
  disposePinia(pinia)
  vi.unstubAllGlobals()
}

describe.each(RELEASES)('saved by $name', ({ folder, record }) => {
  describe.each(Object.entries(record.files))('%s', (name, { facts, embedded, beside, optimum }) => {
    const saved = path.join(folder, name)

    it('opens whole', async () => {
      const { file, project } = await api.readProjectFile(saved)
      expect(file).toEqual(readJson(saved))
      expect(lost(facts, projectFacts(api, project))).toEqual([])
      expect(fitsSchema(file)).toBe(true)
    })

    it('survives a save unchanged', async () => {
      await openAndSave(saved, scratch.path(name))
      expect(readJson(scratch.path(name))).toEqual(readJson(saved))
    })

    if (embedded || beside)
      it('has revisions that keep every rule, at the same cost term by term', async () => {
        const { file, project } = await api.readProjectFile(saved)
        const expectCost = (revision, cost) => {
          expect(api.checkTimetable(project, revision)).toMatchObject({ faults: [], cost })
          expect(revision.cost).toBe(cost.total)
        }
        if (embedded) expectCost(api.readRevision(file.revision), embedded)
        if (!beside) return
        const revisionPath = saved.replace(/\.railslot$/, '.revision.json')
        const revision = await api.readRevisionFile(revisionPath)
        expectCost(revision, beside)
        await api.writeRevisionFile(scratch.path('revision.json'), revision)
        expect(readJson(scratch.path('revision.json'))).toEqual(readJson(revisionPath))
      })

    it('revises to the same optimum', async () => {
      const { project } = await api.readProjectFile(saved)
      const { status, cost, unplaced, warnings = [] } = await api.revise(project, { threads: 1, workLimit: 20 })
      expect({ status, cost, unplaced: unplaced.length }).toEqual({ status: 'optimal', ...optimum })
      expect(warnings.filter(({ kind }) => kind === 'solver')).toEqual([])
    })
  })
})

it('has a saved file of every format version', () => {
  const versions = RELEASES.flatMap(({ folder, record }) =>
    Object.keys(record.files).map(name => readJson(path.join(folder, name)).version),
  )
  expect(new Set(versions)).toEqual(new Set(Array.from({ length: DATED_VERSION }, (_, index) => index + 1)))
})
