import { describe, expect, it } from 'vitest'
import { studyPlacements } from '../../../src-main/planning/advice/placements'
import { explainRefusal } from '../../../src-main/planning/advice/refusals'
import { requestNamed } from '../../../src-main/planning/advice/requests'
import { Trials } from '../../../src-main/planning/advice/trials'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { makeConcession } from '../../../src-main/railway/revision/concession'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { datedLine, datesOf, dayOfMarch, freight, march } from '../../support/cases/dated-line'
import { maintenance, train } from '../../support/cases/tiny-railway'

const trials = () => new Trials(reviseInPlace, { timeLimit: Infinity, workEach: 0.1 })

function refusalIn(file) {
  const { project } = readProject(file)
  const revision = reviseInPlace(project, { workLimit: 5 })
  expect(revision.status).toBe('optimal')
  const refusal = explainRefusal(project, revision, requestNamed(project, revision.unplaced[0].id), trials())
  for (const remedy of refusal.remedies) {
    const changed = structuredClone(file)
    makeConcession(changed, remedy.concession)
    expect(checkTimetable(readProject(changed).project, remedy.revision)).toMatchObject({
      faults: [],
      cost: { total: remedy.revision.cost },
    })
  }
  return { revision, refusal }
}

describe('where no one path works on all days', () => {
  const against = (id, minutes, days) => train(id, `B 10:${minutes}, A 10:${minutes + 10}`, { days })
  const trains = [
    against('usual', 25, { weekdays: ['mon', 'tue', 'wed', 'thu'] }),
    against('friday', 10, { weekdays: ['fri'] }),
  ]
  const days = { until: '2026-03-13', weekdays: ['mon', 'tue', 'wed', 'thu', 'fri'] }
  const requests = [freight(days, { earliest: '10:10', latest: '10:25' })]

  it('says which days are in the way, and offers variants', () => {
    const { revision, refusal } = refusalIn(datedLine({ trains, requests, policy: { existing: 'fixed' } }))
    expect(revision.unplaced.map(datesOf)).toEqual([[6, 13]])
    expect(refusal).toMatchObject({
      proven: true,
      day: dayOfMarch(6),
      verdict: 'No one path works on all its days. The path that fits most has no place on 6 and 13 March.',
      cause: expect.stringMatching(/^On Fri 6 March, starting at 10:1\d(:\d\d)? it meets train friday on /),
    })
    const [split, ...others] = refusal.remedies
    expect(split.concession.variants.map(each => [each.id, datesOf(each)])).toEqual([
      ['X', [2, 3, 4, 5, 9, 10, 11, 12]],
      ['X/2', [6, 13]],
    ])
    expect(split.text).toMatch(/^Split it into 2 variants: .* on Mon–Thu 2–12 March; .* on 6 and 13 March\.$/)
    expect(others.map(({ concession }) => concession.kind)).toEqual(['widen', 'widen', 'loosen'])
  })

  it('finds fewer variants than taking the most days first would give', () => {
    // Of the starts at 10:00, 11:00 and 12:00, the second is free on most days, and the other two cover all.
    const free = { 2: [10], 3: [10, 11], 4: [10, 11], 5: [11, 12], 6: [11, 12], 7: [12] }
    const closures = Object.entries(free).flatMap(([date, hours]) =>
      [9, ...hours].map((hour, index) => ({
        id: `K${date}-${hour}`,
        closes: [{ section: 'A-B' }],
        start: `${hour}:${index === 0 ? '00' : '11'}`,
        end: hours[index] ? `${hours[index] - 1}:59` : '13:00',
        days: march(Number(date)),
      })),
    )
    const requests = [freight(march(2, 3, 4, 5, 6, 7), { earliest: '10:00', latest: '12:05' })]
    const { revision, refusal } = refusalIn(datedLine({ closures, requests }))
    expect(revision.unplaced.map(datesOf)).toEqual([[2, 7]])
    expect(refusal.remedies[0].concession.variants.map(datesOf)).toEqual([
      [2, 3, 4],
      [5, 6, 7],
    ])
  })
})

it('offers other days for a request that is wanted once', () => {
  const trains = [train('T', 'A 10:10, B 10:20', { days: march(2, 4) })]
  const requests = [{ ...maintenance('W', 'A-B', 1800, '10:00'), days: march(2, 3, 4), count: 1 }]
  const { project } = readProject(datedLine({ trains, requests }))
  const { options } = studyPlacements(project, requestNamed(project, 'W'), undefined, trials())
  expect(options.map(each => [datesOf(each), each.cost, each.disturbed.map(({ train }) => train)])).toEqual([
    [[3], 0, []],
    [[2], 2460, ['T']],
    [[4], 2460, ['T']],
  ])
  for (const { revision } of options) expect(checkTimetable(project, revision).faults).toEqual([])
})
