import { expect, it } from 'vitest'
import { takeBetterParts } from '../../../src-main/engine/neighbourhoods/crossover'
import { Schedule } from '../../../src-main/engine/paths/schedule'
import { ProblemBuilder } from '../../../src-main/engine/problem/problem-builder'
import { traitsOf } from '../../../src-main/engine/problem/traits'

/** Two tracks, each wanted for 10 by a cheap train and by a dear one. */
function twoQueues() {
  const builder = new ProblemBuilder()
  for (const resource of [builder.addResource(), builder.addResource()]) {
    for (const lateRate of [1, 5]) {
      builder.addTrain()
      const step = builder.addStep({
        options: [{ minDuration: 10, claims: [{ resource, gap: 1 }] }],
        terms: [{ at: 0, lateRate }],
      })
      builder.link(step, builder.addStep())
    }
  }
  const problem = builder.build()
  return new Schedule(problem, traitsOf(problem))
}

const pathsAt = (...starts) =>
  starts.map((start, train) => ({ train, options: [2 * train, 2 * train + 1], starts: [start, start + 10] }))

it('takes the better order on each track from whichever plan has it', () => {
  const schedule = twoQueues()
  schedule.putAll(pathsAt(11, 0, 0, 11))
  takeBetterParts(schedule, pathsAt(0, 11, 11, 0))
  expect(schedule.paths).toEqual(pathsAt(11, 0, 11, 0))
  expect(schedule.cost).toBe(22)
})

it('takes no cheaper path whose price is a dearer one for another train', () => {
  const schedule = twoQueues()
  schedule.putAll(pathsAt(11, 0, 11, 0))
  takeBetterParts(schedule, pathsAt(0, 11, 0, 11))
  expect(schedule.paths).toEqual(pathsAt(11, 0, 11, 0))
})
