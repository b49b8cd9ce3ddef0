// Tiny random projects, from the file to the revision. RAILSLOT_SEEDS=0-3000 tries more of them.
import { describe, expect, it } from 'vitest'
import { studyPlacements } from '../../../src-main/planning/advice/placements'
import { explainRefusal } from '../../../src-main/planning/advice/refusals'
import { requestNamed, requestsOf } from '../../../src-main/planning/advice/requests'
import { Trials } from '../../../src-main/planning/advice/trials'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { hasPlan } from '../../../src-main/railway/model/revision'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { withUnchanged } from '../../../src-main/railway/revision/changed-trains'
import { makeConcession } from '../../../src-main/railway/revision/concession'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { withDrivingRules } from '../../support/cases/driving-rules'
import { randomProject } from '../../support/cases/random-project'
import { withTimingRules } from '../../support/cases/timing-rules'
import { expectAgreement } from '../../support/optimum'
import { leastScore, UNPLACED } from '../../support/oracles/timetable-brute-force'

const [first, until] = (process.env.RAILSLOT_SEEDS ?? '0-50').split('-').map(Number)
const SEEDS = Array.from({ length: until - first }, (_, index) => first + index)
/** Each of these once came out wrong. */
const PAST_FAULTS = [116, 213, 218, 303, 337, 389, 2257, 2502]
/** From here on, seeds stand for projects with buffers, connections and a resolution. */
const TIMED = 1e6
/** And from here on, for projects with works, station shapes and pins, half of them with those too. */
const DRIVEN = 2e6
const FAMILIES = (process.env.RAILSLOT_FAMILIES ?? `0,${TIMED},${DRIVEN}`).split(',').map(Number)
const ALL_SEEDS = [...FAMILIES.flatMap(family => SEEDS.map(seed => family + seed)), ...PAST_FAULTS]
const TIME_FOR_MANY_SEEDS = { timeout: 3_600_000 }

const solved = new Map()
function solvedCase(seed) {
  if (!solved.has(seed)) {
    const isTimed = seed >= TIMED && (seed < DRIVEN || seed % 2 === 1)
    const base = isTimed ? withTimingRules(randomProject(seed), seed) : randomProject(seed)
    const file = seed < DRIVEN ? base : withDrivingRules(base, seed)
    const { project } = readProject(file)
    solved.set(seed, { seed, file, project, revision: reviseInPlace(project, { workLimit: 1, seed }) })
  }
  return solved.get(seed)
}
const casesWithPlans = () => ALL_SEEDS.map(solvedCase).filter(({ revision }) => hasPlan(revision))

function expectValid(seed, project, revision) {
  const { faults, cost } = checkTimetable(project, withUnchanged(masterTimetable(project), revision))
  expect({ seed, faults, cost: cost.total }).toEqual({ seed, faults: [], cost: revision.cost })
}

describe('on tiny random projects', TIME_FOR_MANY_SEEDS, () => {
  it('the rules accept every plan, at the cost that the engine claims', () => {
    for (const { seed, project, revision } of casesWithPlans()) expectAgreement(project, revision, `seed ${seed}`)
  })

  it('the optimum, or the lack of a plan, is what brute force finds', () => {
    const cases = ALL_SEEDS.map(solvedCase)
    const outcomes = cases.map(({ seed, project, revision }) => {
      const score = hasPlan(revision) ? revision.cost + UNPLACED * revision.unplaced.length : Infinity
      // No window reaches past 30 s, and to the second nothing needs a minute more.
      const { resolution } = project.policy
      const ends = revision.trains.map(({ calls }) => calls.at(-1).arrival + 2 + resolution)
      const horizon = Math.min(90 * resolution, Math.max(22 + 6 * resolution, ...ends))
      const least = leastScore(project, { horizon, ceiling: score + 0.01, mostSteps: 3e5 })
      return { seed, status: revision.status, score, ...least }
    })
    const isWrong = ({ status, score, least, isExhaustive }) =>
      status === 'unknown' || (isExhaustive ? least !== score : least < score)
    expect(outcomes.filter(isWrong)).toEqual([])
    expect(outcomes.filter(({ status }) => status === 'feasible').length).toBeLessThan(0.03 * cases.length)
    expect(outcomes.filter(({ isExhaustive }) => isExhaustive).length).toBeGreaterThan(0.8 * cases.length)
  })

  it('an accepted plan is a master that needs no change', () => {
    for (const { seed, file, revision } of casesWithPlans()) {
      const accepted = acceptRevision(file, revision)
      const requests = accepted.requests.map(request => ({ ...request, enabled: false }))
      const { project } = readProject({ ...accepted, requests })
      const { status, cost, trains } = reviseInPlace(project, { workLimit: 1 })
      expect({ seed, status, cost, trains: trains.length }).toEqual({
        seed,
        status: 'optimal',
        cost: 0,
        trains: revision.trains.length,
      })
    }
  })

  const trials = () => new Trials(reviseInPlace, { timeLimit: Infinity, workEach: 0.005 })

  it('every remedy works, once it is made in the file', () => {
    let count = 0
    for (const { seed, file, project, revision } of casesWithPlans().filter(
      each => each.revision.unplaced.length > 0,
    )) {
      const request = requestNamed(project, revision.unplaced[0].id)
      for (const remedy of explainRefusal(project, revision, request, trials()).remedies) {
        // The refusal is proven, so only a change to the project can lift it.
        expect(remedy.concession, `seed ${seed}`).toBeDefined()
        const changed = structuredClone(file)
        makeConcession(changed, remedy.concession)
        expectValid(seed, readProject(changed).project, remedy.revision)
        count++
      }
    }
    expect(count).toBeGreaterThan(10)
  })

  it('the options are valid plans, and the first is the optimum', () => {
    const placed = casesWithPlans().filter(
      ({ project, revision }) => requestsOf(project).length > 0 && revision.unplaced.length === 0,
    )
    for (const { seed, project, revision } of placed.filter((_, index) => index % 3 === 0)) {
      const { options } = studyPlacements(project, requestsOf(project)[0], revision, trials())
      for (const option of options) expectValid(seed, project, option.revision)
      expect({ seed, cost: options[0].cost }).toEqual({ seed, cost: revision.cost })
    }
  })
})
