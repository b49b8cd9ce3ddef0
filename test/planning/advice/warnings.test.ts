import { describe, expect, it } from 'vitest'
import { studyPlacements } from '../../../src-main/planning/advice/placements'
import { explainRefusal, withReasons } from '../../../src-main/planning/advice/refusals'
import { Trials } from '../../../src-main/planning/advice/trials'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { railway, timetableOf, train } from '../../support/cases/tiny-railway'

const file = railway('A-B', {
  trains: [train('1', 'B 10:00, A 10:10')],
  requests: [
    { type: 'train', id: 'X', from: 'A', to: 'B', speed: 60, departure: { earliest: '09:53', latest: '10:05' } },
  ],
  policy: { existing: 'fixed' },
})
const { project } = readProject(file)
const [request] = project.extraTrains
const refused = { ...timetableOf(file, [], { unplaced: [{ id: 'X', reason: '' }] }), status: 'optimal' }
const warning = message => ({ kind: 'solver', message })
const LIMITS = { timeLimit: 60, workEach: 0.02 }

/** Every solve gives one warning that they all share, and one of its own. `given` has each once. */
function troubledTrials() {
  const given = [warning('Always.')]
  const solver = (...args) => {
    given.push(warning(`Solve ${given.length}.`))
    return { ...reviseInPlace(...args), warnings: [warning('Always.'), given.at(-1)] }
  }
  return { given, trials: new Trials(solver, LIMITS) }
}

describe("the warnings of advice's solves", () => {
  it.each([
    ['a refusal', (trials, hear) => explainRefusal(project, refused, request, trials, hear)],
    ['a study', (trials, hear) => studyPlacements(project, request, undefined, trials, hear)],
  ])('are all in %s, and in each report on the way', (_, advise) => {
    const { given, trials } = troubledTrials()
    const advice = advise(trials, ({ warnings }) => expect(warnings).toEqual(given.length > 1 ? given : undefined))
    expect(given.length).toBeGreaterThan(3)
    expect(advice.warnings).toEqual(given)
  })

  it("follow the revision's own", () => {
    const { given, trials } = troubledTrials()
    const { warnings } = withReasons(project, { ...refused, warnings: [warning('Its own.')] }, trials)
    expect(given.length).toBeGreaterThan(3)
    expect(warnings).toEqual([warning('Its own.'), ...given])
  })

  it('leave no field where there are none', () => {
    expect(withReasons(project, refused, new Trials(reviseInPlace, LIMITS))).not.toHaveProperty('warnings')
  })
})
