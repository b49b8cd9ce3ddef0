import { afterEach, describe, expect, it, vi } from 'vitest'
import { runHighs } from '../../../src-main/engine/milp/highs/highs'
import { ProblemBuilder } from '../../../src-main/engine/problem/problem-builder'
import { bruteForce } from '../../support/oracles/brute-force'
import { solved } from '../judged-state'

vi.mock('../../../src-main/engine/milp/highs/highs', { spy: true })
afterEach(() => vi.mocked(runHighs).mockReset())

/** Two trains want one track at once. The second is quick, and dear to delay. */
function contest({ duration = 3, secondRate = 5, detour = [] } = {}) {
  const builder = new ProblemBuilder()
  const [track, siding] = [builder.addResource({}), builder.addResource({})]
  for (const [owner, minDuration, lateRate] of [
    [0, duration, 1],
    [1, 1, secondRate],
  ]) {
    builder.addTrain()
    const options = [
      { claims: [{ resource: track, gap: 1 }], minDuration },
      ...detour.map(cost => ({ claims: [{ resource: siding, gap: 1 }], minDuration, cost })),
    ]
    const step = builder.addStep({ owner, earliest: 0, latest: 4 * duration, options, terms: [{ at: 0, lateRate }] })
    builder.link(step, builder.addStep({ owner, earliest: 0, latest: 5 * duration, options: [{}] }))
  }
  return builder.build({})
}

describe('an answer from HiGHS that contradicts a known plan', () => {
  it.each([
    ['"infeasible"', { status: 'infeasible', bound: Infinity }],
    ['a bound above its cost', { status: 'optimal', bound: 1000 }],
    ['an error', { status: 'failed', bound: -Infinity }],
  ])('is distrusted: %s', async (_, lie) => {
    const problem = contest()
    const plan = bruteForce(problem)
    vi.mocked(runHighs).mockReturnValue(lie)
    const shared = await solved(problem, {}, plan)
    expect(runHighs).toHaveBeenCalled()
    expect(shared.best).toBe(plan)
    expect(shared.bound).toBeLessThan(plan.cost)
    expect(shared.retracted).toEqual([expect.stringMatching(/^HiGHS (ruled out|failed)/)])
  })

  it('is put to a second solve without presolve, which may still give the proof', async () => {
    const problem = contest()
    vi.mocked(runHighs).mockReturnValueOnce({ status: 'infeasible', bound: Infinity })
    const shared = await solved(problem, {}, bruteForce(problem))
    expect(vi.mocked(runHighs).mock.calls[1][2].settings.presolve).toBe('off')
    expect(shared).toMatchObject({ bound: 2, retracted: [] })
  })
})

describe('a bound under a restriction', () => {
  it("is not offered when the master's tracks are fixed", async () => {
    const shared = await solved(contest({ detour: [1] }), { fixing: 'master' })
    expect(shared.offered).toContain(2)
    expect(shared).toMatchObject({ bound: 1, best: { cost: 1 } })
  })

  it('is not offered under a cap on the delay', async () => {
    // Under the first cap the second train cannot wait, though that costs nothing.
    const shared = await solved(contest({ duration: 700, secondRate: 0 }), { ladder: 'on' })
    expect(shared.offered).toContain(2)
    expect(shared).toMatchObject({ bound: 0, best: { cost: 0 } })
  })
})

it('resolves a clash of one second in a window of seven days', async () => {
  const shared = await solved(contest({ duration: 7 * 86_400 }))
  expect(shared).toMatchObject({ bound: 2, best: { cost: 2 } })
})
