import { expect, it } from 'vitest'
import { StepEffort } from '../../../../src-main/planning/operations/live/step-effort'

/** The shares of one step with news and of the quiet ones after it, where the solves end as given. */
function sharesAfter(...statuses) {
  const effort = new StepEffort()
  const shares = [effort.shareFor('news')]
  for (const status of statuses) {
    effort.spent(shares.at(-1), { status }, false)
    shares.push(effort.shareFor('quiet'))
  }
  return shares
}

it('gives more time, up to the limit, until news has a plan', () => {
  expect(sharesAfter('unknown', 'unknown', 'unknown', 'optimal')).toEqual([0.2, 0.4, 0.8, 1, 0])
})

it('stops polishing a plan that gains nothing', () => {
  expect(sharesAfter('feasible', 'feasible', 'unknown', 'feasible')).toEqual([0.2, 0.05, 0.05, 0.05, 0])
})

it('tries a blockade again in full while the plan is far from its bound, but not for ever', () => {
  const effort = new StepEffort()
  const shares = [1, 2, 3].map(() => {
    effort.spent(1, { status: 'feasible', cost: 1000, bound: 100 }, false)
    return effort.shareFor('quiet')
  })
  expect(shares).toEqual([1, 1, 0])
})
