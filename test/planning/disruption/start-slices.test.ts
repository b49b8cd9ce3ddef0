import { expect, it } from 'vitest'
import { Random } from '../../../src-main/engine'
import { Scope } from '../../../src-main/planning/disruption/decisions/scope'
import { StartSlices } from '../../../src-main/planning/disruption/starts/start-slices'
import { revise, reviseInPlace } from '../../../src-main/planning/solve/revise'
import { formatTime } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { blockedLine, down, up } from '../../support/cases/blocked-line'
import { maintenance } from '../../support/cases/tiny-railway'
import { expectAgreement } from '../../support/optimum'

const repeat = { every: 3600, until: '16:00' }
const hourly = (requests, fields = {}) =>
  readProject(
    blockedLine({ trains: [down({ repeat }), up({ repeat })], requests, policy: { cancellations: true }, ...fields }),
  ).project
const slicesOf = project => new StartSlices(new Scope(project))

it('finds the start that holds the fewest trains, and bounds every other', async () => {
  // Trains use B–C from 11 to 21 past each hour, so 100 minutes can take one pair only, which is cut and turned.
  const project = hourly([maintenance('W', 'B-C', 6000, '10:00', '13:00')], { weights: { cancel: 1000 } })
  expect(slicesOf(project).bound).toBe(2000)
  const revision = await revise(project, { threads: 1, workLimit: 2 })
  expectAgreement(project, revision)
  // Each turn puts one train off its platform.
  expect(revision).toMatchObject({ status: 'optimal', cost: 2000 + 2 * 300 })
})

it('adds the bounds of works that hold different trains', () => {
  const works = [maintenance('W1', 'B-C', 6000, '10:00', '10:40'), maintenance('W2', 'B-C', 6000, '14:00', '14:40')]
  expect(slicesOf(hourly(works, { weights: { cancel: 1000 } })).bound).toBe(4000)
})

it('has no slices for a closure that leaves a track open', () => {
  const works = { ...maintenance('W', 'B-C', 6000, '10:00', '13:00'), closes: [{ section: 'B-C', track: '1' }] }
  expect(slicesOf(hourly([works])).slices).toEqual([])
})

it.each([1, 2, 3, 4])('bounds no slice above a plan that starts in it, seed %i', seed => {
  const random = new Random(seed)
  const [section, duration] = [['A-B', 'B-C'][random.below(2)], 3600 + random.below(5000)]
  const weights = { cancel: 500 + random.below(20_000) }
  const { slices } = slicesOf(hourly([maintenance('W', section, duration, '10:00', '12:00')], { weights }))
  expect(slices.map(({ earliest }) => earliest)).toEqual([
    36_000,
    ...slices.slice(0, -1).map(({ latest }) => latest + 1),
  ])
  expect(slices.at(-1).latest).toBe(43_200)
  for (const { earliest, latest, bound } of random.shuffle([...slices]).slice(0, 3)) {
    const start = formatTime(earliest + random.below(latest - earliest + 1))
    const plan = reviseInPlace(hourly([maintenance('W', section, duration, start)], { weights }), { workLimit: 0.1 })
    expect(plan.unplaced).toEqual([])
    expect(bound).toBeLessThanOrEqual(plan.cost)
  }
})
