import { expect, it } from 'vitest'
import { ProblemBuilder } from '../../../src-main/engine'
import { Schedule } from '../../../src-main/engine/paths/schedule'
import { traitsOf } from '../../../src-main/engine/problem/traits'

it('pays once for a swap with a train that held its place until its turn', () => {
  const builder = new ProblemBuilder()
  const resource = builder.addResource()
  for (const rank of [0, 20]) {
    builder.addTrain()
    const options = [{ minDuration: 10, claims: [{ resource, gap: 0 }] }]
    builder.link(builder.addStep({ queue: resource, rank, options }), builder.addStep())
  }
  const problem = builder.build({ swapCost: 60 })
  const schedule = new Schedule(problem, traitsOf(problem))
  const [late, punctual] = [
    { train: 0, options: [0, 1], starts: [30, 40] },
    { train: 1, options: [2, 3], starts: [20, 30] },
  ]
  schedule.hold(punctual)
  schedule.put(late)
  schedule.release(punctual)
  schedule.put(punctual)
  expect(schedule.cost).toBe(60)
})
