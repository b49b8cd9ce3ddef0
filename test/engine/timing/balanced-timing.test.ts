// The minimum-cost flow, against trying every whole time.
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { ProblemBuilder } from '../../../src-main/engine'
import { BalancedTiming } from '../../../src-main/engine/timing/balanced-timing'
import { Trail } from '../../../src-main/engine/timing/trail'

const LAST = 7
const SEEDS = Number(process.env.RAILSLOT_SEEDS ?? 400)

const costAt = ({ terms }, time) =>
  terms.reduce((sum, { at, earlyRate, lateRate }) => sum + (time - at) * (time < at ? -earlyRate : lateRate), 0)
const costOf = (steps, times) => steps.reduce((sum, step, index) => sum + costAt(step, times[index]), 0)
const keeps = (times, arcs) => arcs.every(([first, second, gap]) => times[second] - times[first] >= gap)

function leastCost(steps, arcs, times = []) {
  if (times.length === steps.length) return keeps(times, arcs) ? costOf(steps, times) : Infinity
  const { earliest, latest } = steps[times.length]
  let least = Infinity
  for (let time = earliest; time <= latest; time++) least = Math.min(least, leastCost(steps, arcs, [...times, time]))
  return least
}

/** Each step at its own best time, with no arc yet. */
function timingOf(steps) {
  const builder = new ProblemBuilder()
  builder.addTrain()
  for (const step of steps) builder.addStep(step)
  const trail = new Trail()
  const timing = new BalancedTiming(builder.build(), trail)
  steps.forEach(({ earliest, latest }, step) => timing.open(step, earliest, latest, false))
  const times = () => [...timing.time.subarray(0, steps.length)]
  trail.cost = costOf(steps, times())
  const undo = mark => {
    trail.undo(mark)
    timing.dropUndoneArcs()
  }
  return { timing, trail, times, undo }
}

const wish = (at, earlyRate, lateRate) => ({ earliest: 0, latest: 100, terms: [{ at, earlyRate, lateRate }] })

describe('the cheapest times under precedences', () => {
  it('move the side that is cheaper to move, and the other once that one has met its bound', () => {
    const { timing, trail, times } = timingOf([{ ...wish(50, 1, 1), earliest: 44 }, wish(50, 3, 3)])
    timing.require(0, 1, 4)
    expect([times(), trail.cost]).toEqual([[46, 50], 4])
    timing.require(0, 1, 10)
    expect([times(), trail.cost]).toEqual([[44, 54], 6 + 3 * 4])
  })

  it('let a step go back when a later arc takes its load', () => {
    const { timing, trail, times } = timingOf([wish(50, 1, 1), wish(50, 3, 3), wish(50, 9, 9)])
    timing.require(0, 1, 10)
    expect(times()).toEqual([40, 50, 50])
    timing.require(2, 1, 6)
    expect([times(), trail.cost]).toEqual([[46, 56, 50], 4 + 3 * 6])
  })

  it('refuse a ring of arcs that no times can keep', () => {
    const { timing } = timingOf([wish(50, 1, 1), wish(50, 1, 1), wish(50, 1, 1)])
    expect([timing.require(0, 1, 2), timing.require(1, 2, 2), timing.require(2, 0, -3)]).toEqual([true, true, false])
  })

  const between = (min, max) => fc.integer({ min, max })
  // A rate may be negative, as for an extra train's departure, so long as the cost stays convex.
  const term = fc
    .tuple(between(0, LAST), between(-2, 3), between(0, 4))
    .map(([at, lateRate, bend]) => ({ at, lateRate, earlyRate: bend - lateRate }))
  const step = fc.record({ earliest: between(0, 2), latest: between(4, LAST), terms: fc.array(term, { maxLength: 2 }) })
  const move = fc.record({ arc: fc.tuple(between(0, 3), between(0, 3), between(-3, 3)), isKept: fc.boolean() })
  const story = fc.tuple(
    fc.array(step, { minLength: 4, maxLength: 4 }),
    fc.array(move, { minLength: 6, maxLength: 12 }),
  )

  it('are optimal after every arc, and fail just where no times fit, with any arcs undone on the way', () => {
    const isOptimalThroughout = ([steps, moves]) => {
      const { timing, trail, times, undo } = timingOf(steps)
      const arcs = []
      for (const { arc, isKept } of moves) {
        const [mark, before] = [trail.mark(), times()]
        const least = leastCost(steps, [...arcs, arc])
        expect(timing.require(...arc)).toBe(least < Infinity)
        if (least < Infinity) {
          expect(keeps(times(), [...arcs, arc])).toBe(true)
          expect([trail.cost - least, costOf(steps, times()) - least]).toEqual([0, 0])
        }
        if (isKept && least < Infinity) arcs.push(arc)
        else {
          undo(mark)
          expect(times()).toEqual(before)
        }
      }
    }
    fc.assert(fc.property(story, isOptimalThroughout), { seed: 1, numRuns: SEEDS })
  })
})
