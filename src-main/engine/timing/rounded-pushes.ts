// Longest paths in which each time is rounded up to one at which its step may start. Rounding is monotone, so label
// correcting still ends at the least times that the arcs allow. But a push may come back to where it began and be no
// deadlock: a step that has left its time off the grid pulls others after it. A ring is one only if all of it is on the
// grid for good, since each lap is then like the last.
import { startFrom } from '../problem/grid'
import { NONE, type Problem } from '../problem/problem'
import type { Trail } from './trail'

/** The lists of a `Timing`. */
export interface Arcs {
  tail: Int32Array
  head: Int32Array
  gap: Float64Array
  firstOut: Int32Array
  nextOut: Int32Array
}

/** Told of each step's new time, which it must write. Returns whether to go on. */
export type Push = (step: number, time: number) => boolean

/** Rings are looked for at the source, and at a step that has been pushed this often. */
const SUSPECT_PUSHES = 3

export class RoundedPushes {
  /** The steps that the last run has pushed, in order, some of them several times. */
  readonly pushed: number[] = []
  private readonly pushCount: Int32Array
  /** The step that pushed each one last, if both were on the grid for good. */
  private readonly pusher: Int32Array

  constructor(
    private readonly problem: Problem,
    private readonly trail: Trail,
    private readonly arcs: Arcs,
  ) {
    this.pushCount = new Int32Array(problem.steps.count + 1)
    this.pusher = new Int32Array(problem.steps.count + 1).fill(NONE)
  }

  /** Raises `times`, which kept every other arc, until they keep this one too. Fails at a deadlock, or if `push` does. */
  run(times: Float64Array, arc: number, push: Push): boolean {
    const { pushed, pushCount, pusher } = this
    const { tail, firstOut, nextOut } = this.arcs
    for (const step of pushed) {
      pushCount[step] = 0
      pusher[step] = NONE
    }
    pushed.length = 0
    const source = tail[arc]
    if (!this.pushAlong(times, arc, source, push)) return false
    for (let index = 0; index < pushed.length; index++) {
      this.trail.visits++
      for (let out = firstOut[pushed[index]]; out !== NONE; out = nextOut[out]) {
        if (!this.pushAlong(times, out, source, push)) return false
      }
    }
    return true
  }

  private pushAlong(times: Float64Array, arc: number, source: number, push: Push): boolean {
    const { tail, head, gap } = this.arcs
    const step = tail[arc]
    const next = head[arc]
    const due = times[step] + gap[arc]
    if (due <= times[next]) return true
    // The anchor cannot move.
    if (next === this.problem.steps.count) return false
    const { offGrid } = this.problem.steps
    const time = startFrom(this.problem, next, due)
    const isSteady = !(offGrid[step] >= times[step]) && !(offGrid[next] >= time)
    const isSuspect = ++this.pushCount[next] >= SUSPECT_PUSHES || next === source
    if (isSteady && isSuspect && this.leadsBack(step, next)) return false
    this.pusher[next] = isSteady ? step : NONE
    this.pushed.push(next)
    return push(next, time)
  }

  /** Whether the pushers of a step lead to `target`, or round another ring. */
  private leadsBack(step: number, target: number): boolean {
    let left = this.pushed.length
    for (let at = step; at !== NONE; at = this.pusher[at]) if (at === target || left-- < 0) return true
    return false
  }
}
