// Incremental longest paths on the sequences. Most of a resequencing's time is spent in this one loop, so it calls little.
import { NONE } from '../../problem/problem'
import type { Sequences } from './sequences'

/** A push that has to reach more trains than this is given up. */
const MOST_WAITING = 1 << 14

export class Pushes {
  /** A push fails when the cost reaches this, or the score the next. */
  cutoff = Infinity
  scoreCutoff = Infinity
  /** The steps that are still to be pushed, and to when. */
  private readonly waiting = new Int32Array(MOST_WAITING)
  private readonly due = new Float64Array(MOST_WAITING)

  constructor(
    private readonly sequences: Sequences,
    /** Of a unit of strain. */
    private readonly worth: number,
  ) {}

  /** The cost, and a guess at what the slack that has been used is worth. */
  get score(): number {
    return this.sequences.cost + this.worth * this.sequences.strain
  }

  /**
   * Starts a step no sooner than `start`, and pushes all that must follow it. It fails, and must be undone, on reaching
   * a cutoff, a step's latest start, or else the step itself or `guarded`, which is a deadlock.
   */
  push(source: number, start: number, guarded: number): boolean {
    const { sequences, waiting, due } = this
    const { time, option, next, previous, remainder, log, problem } = sequences
    const { firstClaim, minDuration } = problem.options
    const { latest, firstTerm } = problem.steps
    const { gap } = problem.claims
    let { cost, strain } = sequences
    let length = 1
    waiting[0] = source
    due[0] = Math.max(start, time[source])
    // Each train is pushed to its end before those that wait for it, since that is where most of the cost shows.
    for (let index = 0; index < length; index++) {
      let step = waiting[index]
      let at = due[index]
      let left = previous[step] === NONE ? NONE : option[previous[step]]
      log.reserve(time.length)
      const { steps, oldTimes } = log
      sequences.visits++
      for (let isSource = index === 0; isSource || at > time[step]; isSource = false) {
        if (at > latest[step] || (!isSource && (step === source || step === guarded))) return false
        const was = time[step]
        if (firstTerm[step] < firstTerm[step + 1]) cost += sequences.costAt(step, at) - sequences.costAt(step, was)
        strain += at - was
        steps[log.times] = step
        oldTimes[log.times++] = was
        time[step] = at
        sequences.visits++
        const lastClaim = left === NONE ? 0 : firstClaim[left + 1]
        for (let claim = left === NONE ? 0 : firstClaim[left]; claim < lastClaim; claim++) {
          const follower = sequences.followerOf(claim)
          if (follower === NONE || at + gap[claim] <= time[follower]) continue
          if (follower === source || follower === guarded || length === MOST_WAITING) return false
          waiting[length] = follower
          due[length++] = at + gap[claim]
        }
        if (next[step] === NONE) break
        left = option[step]
        at += left === NONE ? remainder[step] : minDuration[left]
        step = next[step]
      }
      if (cost >= this.cutoff || cost + this.worth * strain >= this.scoreCutoff) return false
    }
    sequences.cost = cost
    sequences.strain = strain
    return true
  }
}
