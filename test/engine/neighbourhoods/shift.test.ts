import { expect, it } from 'vitest'
import { Moves } from '../../../src-main/engine/neighbourhoods/moves'
import { PathSearch } from '../../../src-main/engine/paths/path-search'
import { Schedule } from '../../../src-main/engine/paths/schedule'
import { ProblemBuilder } from '../../../src-main/engine/problem/problem-builder'
import { Random } from '../../../src-main/engine/random'
import { SingleTrainRelaxation } from '../../../src-main/engine/tree/single-train-relaxation'

const [TRAIN, CLOSURE] = [0, 1]

/** One track, which a train wants from 1000 to 1100, and a closure of 300 that may start at any time up to 5000. */
function closureInTheWay() {
  const builder = new ProblemBuilder()
  const claims = [{ resource: builder.addResource(), gap: 0 }]
  builder.addTrain()
  const terms = [{ at: 1000, lateRate: 1 }]
  builder.link(builder.addStep({ earliest: 1000, options: [{ minDuration: 100, claims }], terms }), builder.addStep())
  builder.addTrain({ optional: true })
  const options = [{ minDuration: 300, maxDuration: 300, claims }]
  builder.link(builder.addStep({ earliest: 0, latest: 5000, options }), builder.addStep())

  const relaxation = new SingleTrainRelaxation(builder.build())
  const schedule = new Schedule(relaxation.problem, relaxation.schedule.traits)
  schedule.copy(relaxation.schedule)
  const moves = new Moves(schedule, relaxation, new PathSearch(schedule), new Random(1))
  expect(moves.shift(CLOSURE, 900, [])).toBe(true)
  return { moves, startOf: train => schedule.paths[train].starts[0] }
}

it('keeps a shifted closure where it was put, and makes the train wait', () => {
  const { startOf } = closureInTheWay()
  expect([startOf(CLOSURE), startOf(TRAIN)]).toEqual([900, 1200])
})

it('lets the train push the closure away once the anchor is lifted', () => {
  const { moves, startOf } = closureInTheWay()
  moves.anchor(undefined)
  moves.settle(TRAIN)
  expect([startOf(CLOSURE), startOf(TRAIN)]).toEqual([1100, 1000])
})
