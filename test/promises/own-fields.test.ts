// The first release kept fields that it did not know. Later ones use some of those names.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, it } from 'vitest'
import * as api from '../../src-main/api'
import { job as saveJob } from '../../src-main/desktop/jobs/save'
import { asSaved, readProject } from '../../src-main/railway/file/read-project'
import { withPeriod } from '../../src-main/railway/file/with-period'
import { acceptRevision } from '../../src-main/railway/revision/accept/accept'
import { readJson, scratchFolder } from '../support/scratch'
import { RELEASES } from './releases'

const scratch = scratchFolder()
const { folder, record } = RELEASES.find(({ name }) => name === 'd95fb75')
const saved = name => readJson(path.join(folder, name))
const firstFields = new Set(
  record.package.types.flatMap(fact => {
    const keys = fact
      .split(': ')[0]
      .replace(/\?|\[\]|<\d+>/g, '')
      .split('.')
    return keys.map((_, depth) => keys.slice(0, depth + 1).join('.'))
  }),
)

/** Each entry of a file with each name that today's schema has there, and the first release's had not. */
function* laterFields(value, schema, place = 'ProjectFile') {
  if (typeof value !== 'object') return
  if (Array.isArray(value)) {
    for (const entry of value) yield* laterFields(entry, schema.items, place)
    return
  }
  const fits = ({ properties }) => properties && (!properties.type || properties.type.const === value.type)
  for (const [name, inner] of Object.entries((schema.oneOf ?? schema.anyOf ?? [schema]).find(fits).properties)) {
    if (!firstFields.has(`${place}.${name}`))
      yield { entry: value, name, place: `${place}.${name} ${value.type ?? ''}` }
    else if (value[name])
      yield* laterFields(value[name], inner, name === 'revision' ? 'RevisionFile' : `${place}.${name}`)
  }
}

const schema = api.projectJsonSchema()
const FILES = Object.keys(record.files)
const withOwn = (name, change) => {
  const file = saved(name)
  change(file)
  return file
}

describe("a first release's file with a later name as its owner's field", () => {
  it.each([[null], ['north yard'], [{ by: 'us' }], [[{ by: 'us' }]]])('opens whole with %j there', value => {
    const tried = new Set()
    for (const name of FILES) {
      const file = saved(name)
      const { project } = readProject(saved(name))
      for (const { entry, name: field, place } of laterFields(file, schema)) {
        if (tried.size === tried.add(place).size || (field === 'guesses' && typeof value === 'string')) continue
        entry[field] = value
        const read = readProject(structuredClone(file))
        expect(JSON.stringify(asSaved(read.file)), place).toBe(JSON.stringify(file))
        if (read.warnings.some(({ kind }) => kind === 'own-field')) expect(read.project, place).toEqual(project)
        delete entry[field]
      }
    }
    expect(tried.size).toBeGreaterThan(70)
  })

  it.each(FILES)('%s means the same with all of them at once', name => {
    const file = withOwn(name, file => {
      for (const { entry, name: field } of [...laterFields(file, schema)]) entry[field] = { by: 'us' }
    })
    const read = api.readProject(file)
    expect(read.file).toBe(file)
    expect(read.project).toEqual(readProject(saved(name)).project)
  })

  it.each([
    ['a word for a kind of traction', file => (file.trains[0].traction = 'electric')],
    ['the sectors of a platform', file => (file.stations[0].tracks[0].sections = ['A', 'B'])],
    ['a timetable period', file => (file.period = { from: '2025-12-14', until: '2026-12-12' })],
    ['another spelling', file => (file.trains[0].max_speed = 160)],
    ['one that fits beside one that does not', file => Object.assign(file.trains[0], { buffer: 900, number: 101 })],
  ])('takes %s for its own, and says so', async (_, change) => {
    const { project, warnings } = api.readProject(withOwn('requests.railslot', change))
    expect(warnings).toMatchObject([{ kind: 'own-field', message: expect.stringContaining('ignored throughout') }])
    expect(project).toEqual(readProject(saved('requests.railslot')).project)
  })

  const ours = () =>
    withOwn('requests.railslot', file => {
      file.variants = 3
      file.credits = 'Drawn by the north office'
      for (const train of file.trains) Object.assign(train, { operator: { code: 74 }, buffer: 900 })
    })
  const save = async file => {
    await saveJob.run({ handle: '', file }, { pathToWrite: () => scratch.path('saved.railslot') })
    return readJson(scratch.path('saved.railslot'))
  }

  it('has the same optimum, and keeps the fields through a solve, Accept and an import of requests', async () => {
    const { file, project } = readProject(ours())
    const revision = await api.revise(project, { threads: 1, workLimit: 20 })
    expect(revision.cost).toBe(record.files['requests.railslot'].optimum.cost)
    const kept = { variants: 3, credits: 'Drawn by the north office' }
    const warned = api.toRevisionFile({ ...revision, warnings: [{ kind: 'long-hold', message: 'Late.' }] })
    expect(await save({ ...file, revision: warned })).toMatchObject({ ...ours(), revision: { warnings: [{}] } })
    const accepted = await save(acceptRevision(file, revision))
    expect([accepted, accepted.trains[0]]).toMatchObject([kept, { operator: { code: 74 }, buffer: 900 }])
    const [{ id }] = file.sections
    fs.writeFileSync(scratch.path('more.csv'), `type,id,section,start,duration\nblockade,B9,${id},03:00,10\n`)
    expect((await api.importTimetable([scratch.path('more.csv')], { into: ours() })).file).toMatchObject(kept)
  })

  it("keeps them under other names once the file has Railslot's too", async () => {
    const { file } = readProject(ours())
    const period = { from: 20514, until: 20520 }
    const edited = [{ ...file, credits: ['© A map'] }, withPeriod(file, period, '2026-03-03')]
    for (const each of edited) {
      const again = readProject(await save(each))
      expect(again.file).toMatchObject({ 'own:credits': 'Drawn by the north office', 'own:variants': 3 })
      expect(again.warnings).toEqual([])
    }
  })

  it('still refuses a slip in a file that is plainly later, and a fault of its own', () => {
    const later = withOwn('requests.railslot', file => {
      file.pins = [{ train: file.trains[0].id, station: file.trains[0].calls[0].station, departure: '7.05' }]
    })
    expect(() => readProject(later)).toThrow('must be a time')
    expect(() => readProject({ ...ours(), sections: [] })).toThrow(api.InputError)
  })

  it.each([
    ['a number out of range', file => (file.trains[0].buffer = -5), 'buffer'],
    ['a rule that it would ignore', file => (file.sections[0].wrongLine = { add: '30' }), 'add'],
    ['a word in the policy', file => (file.policy = { guesses: 'never' }), 'guesses'],
    ['a slip beside a policy', file => Object.assign(file, { policy: { stabling: true }, credits: 3 }), 'credits'],
  ])('refuses %s', (_, change, place) => {
    expect(() => readProject(withOwn('requests.railslot', change))).toThrow(place)
  })

  it('reads a revision with such fields', async () => {
    const file = saved('shunts.revision.json')
    const own = { ...file, warnings: 2, shunts: file.shunts.map(shunt => ({ ...shunt, stays: 'all night' })) }
    own.trains = file.trains.map(train => ({ ...train, days: 'Mon–Fri' }))
    const revision = api.readRevision(own)
    const { project } = readProject(saved('shunts.railslot'))
    expect(api.checkTimetable(project, revision)).toMatchObject({ faults: [], cost: { total: file.cost } })
    await api.writeRevisionFile(scratch.path('revision.json'), revision)
    expect(readJson(scratch.path('revision.json')).shunts).toEqual(own.shunts)
  })
})
