import { describe, expect, it } from 'vitest'
import { explainRefusal, withReasons } from '../../../src-main/planning/advice/refusals'
import { requestNamed } from '../../../src-main/planning/advice/requests'
import { Trials } from '../../../src-main/planning/advice/trials'
import { revise, reviseInPlace } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { withUnchanged } from '../../../src-main/railway/revision/changed-trains'
import { makeConcession } from '../../../src-main/railway/revision/concession'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { maintenance, railway, timetableOf, train } from '../../support/cases/tiny-railway'

/** Ten minutes from A to B, on a single track that train 1 has from 10:00 to 10:10. */
const extra = fields => ({ type: 'train', id: 'X', from: 'A', to: 'B', speed: 60, ...fields })
const line = (requests, fields = { policy: { existing: 'fixed' } }, traits?) =>
  railway('A-B', { trains: [train('1', 'B 10:00, A 10:10', traits)], requests, ...fields })
const wanted = { departure: { earliest: '09:53', latest: '10:05', wish: '09:55' } }

function refusalIn(file, { id = 'X', status = 'optimal', timeLimit = 60, ...plan } = {}) {
  const { project } = readProject(file)
  const revision = { ...timetableOf(file, [], { unplaced: [{ id, reason: '' }], ...plan }), status }
  const trials = new Trials(reviseInPlace, { timeLimit, workEach: 0.05 })
  const refusal = explainRefusal(project, revision, requestNamed(project, id), trials)
  for (const remedy of refusal.remedies) expectToWork(file, id, remedy)
  return { ...refusal, texts: refusal.remedies.map(({ text }) => text) }
}

/** As one click does it: the change is made in the file, and the remedy's plan must then be valid there. */
function expectToWork(file, id, { concession, revision }) {
  const changed = structuredClone(file)
  if (concession) makeConcession(changed, concession)
  const { project } = readProject(changed)
  expect(checkTimetable(project, withUnchanged(masterTimetable(project), revision))).toMatchObject({
    faults: [],
    cost: { total: revision.cost },
  })
  expect(revision.unplaced.map(request => request.id)).not.toContain(id)
}

describe('a refusal', () => {
  it('names the train in the way, the nearest windows, and the least that trains must move', () => {
    const { cause, obstacles, texts } = refusalIn(line([extra(wanted)]))
    expect(cause).toBe('Starting at 09:55, when least is in its way, it meets train 1 on A–B (10:00–10:10).')
    expect(obstacles).toEqual([
      { kind: 'train', id: '1', place: { kind: 'section', id: 'A-B' }, from: 36_000, until: 36_600 },
    ])
    expect(texts).toEqual([
      'Allow it to run 6 min later: it then runs 10:10:30–10:20:30.',
      'Allow it to run 4 min earlier: it then runs 09:49:30–09:59:30.',
      'Let existing trains run up to 4 min late (train 1 would move): it then runs 09:53–10:03.',
    ])
  })

  it('widens an arrive-by window, and the whole pattern of a repeated request', () => {
    const arrival = { earliest: '10:08', latest: '10:15' }
    const file = line([extra({ arrival, departure: { earliest: '09:55' } })])
    expect(refusalIn(file).texts[0]).toContain('6 min later')
    const repeated = line([
      extra({ departure: { earliest: '09:53', latest: '10:05' }, repeat: { every: 60, until: '09:53' } }),
    ])
    expect(refusalIn(repeated).texts).toHaveLength(3)
  })

  it('unlocks a train only where it must', () => {
    const { texts } = refusalIn(line([extra(wanted)], {}, { locked: true }))
    expect(texts.at(-1)).toContain('Unlock train 1')
  })

  it('offers to switch off the request that has the place', () => {
    const requests = [
      maintenance('V', 'A-B', 1800, '12:00'),
      extra({ departure: { earliest: '12:00', latest: '12:10', wish: '12:00' } }),
    ]
    const { cause, texts } = refusalIn(line(requests, {}), { closures: [{ id: 'V', start: 43_200, end: 45_000 }] })
    expect(cause).toContain('closure V on A–B (12:00–12:30)')
    expect(texts.at(-1)).toBe('Switch off request V: it then runs 12:00–12:10.')
  })

  it('moves a closure', () => {
    const { texts } = refusalIn(line([maintenance('W', 'A-B', 3600, '09:30')]), { id: 'W' })
    expect(texts[0]).toBe('Allow it to start 41 min later: it then lasts 10:10:30–11:10:30.')
  })

  it('tells of a window that is shorter than the journey, and of a track that is', () => {
    const hurried = refusalIn(line([extra({ departure: { earliest: '12:00' }, arrival: { latest: '12:08' } })]), {
      status: 'feasible',
    })
    expect(hurried).toMatchObject({ proven: true, cause: expect.stringContaining('It needs 10 min') })
    expect(hurried.texts[0]).toContain('2 min later')

    const file = line([extra({ departure: { wish: '12:00' }, length: 600 })])
    for (const track of file.stations[1].tracks) track.length = 400
    expect(refusalIn(file)).toMatchObject({
      cause: 'No track at B has a platform and room for its 600 m.',
      remedies: [],
    })
  })

  it('never calls a request impossible for want of time', () => {
    const file = line([extra({ departure: { earliest: '12:00' } })])
    expect(refusalIn(file, { status: 'feasible', timeLimit: 0 })).toMatchObject({
      proven: false,
      verdict: expect.stringContaining('a longer search may find one'),
      remedies: [],
    })
    expect(refusalIn(file, { status: 'feasible' }).texts).toEqual([expect.stringContaining('a further search found')])
  })

  it('blames the other requests only where they may be to blame', () => {
    const elsewhere = maintenance('V', 'A-B', 600, '15:00')
    const placed = { closures: [{ id: 'V', start: 54_000, end: 54_600 }] }
    const alone = refusalIn(line([elsewhere, extra(wanted)]), { ...placed, status: 'feasible' })
    expect(alone).toMatchObject({ proven: true, verdict: 'There is no place for it.' })
    const crowded = refusalIn(line([elsewhere, extra({ departure: { earliest: '15:00', latest: '15:00' } })]), placed)
    expect(crowded.verdict).toBe('There is no place for it beside the other requests.')
  })

  it('says nothing certain of another refused request, once a remedy has changed the project', () => {
    const unplaced = ['X', 'Y'].map(id => ({ id, reason: 'There is no place for it.', proven: true }))
    const { remedies } = refusalIn(line([extra(wanted), extra({ ...wanted, id: 'Y' })]), { unplaced })
    expect(remedies.at(-1).revision.unplaced).toEqual([
      { id: 'Y', reason: expect.stringContaining('solve again'), proven: false },
    ])
  })

  it('says so in its reason when time ran out before the remedies', () => {
    const file = line([extra(wanted)])
    const revision = { ...timetableOf(file, [], { unplaced: [{ id: 'X', reason: '' }] }), status: 'feasible' }
    const { unplaced } = withReasons(readProject(file).project, revision, new Trials(reviseInPlace, { timeLimit: 0 }))
    expect(unplaced[0].reason).toMatch(/^No place was found .* may find one\. .* before every remedy was tried\.$/)
  })

  it('is the reason in the revision', async () => {
    const { unplaced } = await revise(readProject(line([extra(wanted)])).project, { threads: 1, timeLimit: 60 })
    expect(unplaced[0].reason).toMatch(
      /^There is no place for it\. .* meets train 1 on A–B .* 6 min later.* Or let existing trains/,
    )
  })
})
