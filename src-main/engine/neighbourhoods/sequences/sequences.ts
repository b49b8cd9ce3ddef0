// A plan of a plain shop as a precedence graph: each train's steps in a chain, and each resource's claims in a linked
// list. Times follow from it, so all behind a lifted train close up, and one that is put in pushes them, at the exact cost.
// Invariant: the times keep every arc. No arc is negative, so a push that comes back to its cause is a deadlock.
import type { Schedule } from '../../paths/schedule'
import { startCost, type Plan } from '../../problem/plan'
import { NONE, type Problem } from '../../problem/problem'
import { RESEQUENCING } from '../../tuning'
import { UndoLog } from './undo-log'

/** The `previous` of a step that has been lifted. */
const OFF_ROUTE = -2

export class Sequences {
  readonly problem: Problem
  readonly time: Float64Array
  /** By step. The option is `NONE` off the route, and for the first step of a lifted stretch, which is unplaced. */
  readonly option: Int32Array
  readonly next: Int32Array
  readonly previous: Int32Array
  /** For an unplaced step, the least time to its `next`, where its train rejoins the plan. */
  readonly remainder: Float64Array
  /** By claim, and `NONE` before one that is in no list. Each list is a ring through one more entry, its `endOf`. */
  readonly before: Int32Array
  readonly after: Int32Array
  /** By claim. The end of a list has no train. */
  readonly trainOf: Int32Array
  readonly stepOf: Int32Array
  readonly log: UndoLog
  cost = 0
  /** How late all steps are together, give or take a constant. It uses up slack that may be needed later. */
  strain = 0
  visits = 0
  /** One train whose times count for more, for a while. */
  private favoured = NONE
  /** The steps that may be able to start sooner. */
  private readonly slack: number[] = []

  constructor(private readonly schedule: Schedule) {
    const { steps, claims, resources } = (this.problem = schedule.problem)
    const entries = claims.count + resources.count
    this.time = new Float64Array(steps.count)
    this.remainder = new Float64Array(steps.count)
    this.option = new Int32Array(steps.count)
    this.next = new Int32Array(steps.count)
    this.previous = new Int32Array(steps.count)
    this.before = new Int32Array(entries)
    this.after = new Int32Array(entries)
    this.stepOf = schedule.traits.claimStep
    this.trainOf = new Int32Array(entries).fill(NONE)
    this.trainOf.set(this.stepOf.map(step => steps.train[step]))
    this.log = new UndoLog(this.time)
  }

  /** A view, which changes with it. */
  get plan(): Plan {
    return { start: this.time, option: this.option, cost: this.cost }
  }

  /** Takes the schedule's plan, and lets it close up. */
  load(): void {
    const { schedule, before, after, time, stepOf } = this
    time.set(schedule.start)
    this.option.set(schedule.option)
    this.cost = schedule.cost
    before.fill(NONE)
    // Only one train's claims can begin together.
    const inOrder = (one: number, other: number): number => time[stepOf[one]] - time[stepOf[other]] || one - other
    schedule.bookings.forEach(({ claims }, resource) => {
      let last = this.endOf(resource)
      for (const claim of [...claims.toSorted(inOrder), last]) {
        before[claim] = last
        after[last] = claim
        last = claim
      }
      this.visits += 4 * claims.length
    })
    for (const path of schedule.paths) {
      let last = NONE
      for (const option of path.options) {
        const step = this.problem.options.step[option]
        if (last !== NONE) this.next[last] = step
        this.previous[step] = last
        this.next[step] = NONE
        this.slack.push(step)
        last = step
      }
    }
    this.closeUp()
    this.log.clear()
  }

  /** Makes one train's times count for more than they cost, or none's. */
  favour(train: number): void {
    const trains = [this.favoured, train].filter(each => each !== NONE)
    const costOf = (): number => {
      let cost = 0
      for (const each of trains)
        for (let step = this.problem.trains.firstStep[each]; step !== NONE; step = this.next[step])
          cost += this.costAt(step, this.time[step])
      return cost
    }
    this.cost -= costOf()
    this.favoured = train
    this.cost += costOf()
  }

  costAt(step: number, time: number): number {
    const cost = startCost(this.problem, step, time)
    return this.problem.steps.train[step] === this.favoured ? RESEQUENCING.favour.weight * cost : cost
  }

  endOf(resource: number): number {
    return this.problem.claims.count + resource
  }

  /** When another train may follow a claim that is in its list. */
  clearAt(claim: number): number {
    return this.time[this.next[this.stepOf[claim]]] + this.problem.claims.gap[claim]
  }

  /** When a train may start behind a claim, and behind those that the same train makes just before it. */
  startBehind(claim: number, train: number): number {
    const { trainOf, before } = this
    const ahead = trainOf[claim]
    let start = -Infinity
    if (ahead === NONE || ahead === train) return start
    for (let each = claim; trainOf[each] === ahead; each = before[each]) start = Math.max(start, this.clearAt(each))
    return start
  }

  /** The step of the next claim of another train. */
  followerOf(claim: number): number {
    const { after, trainOf } = this
    let other = after[claim]
    while (trainOf[other] === trainOf[claim]) other = after[other]
    return trainOf[other] === NONE ? NONE : this.stepOf[other]
  }

  /** Takes out a train's steps from `first` to just before `rejoin`. `closeUp` must follow. */
  lift(first: number, rejoin: number): void {
    const { log, option, next, before, after, slack, problem } = this
    const { steps, options } = problem
    for (let step = first; step !== rejoin; step = next[step]) {
      for (let claim = options.firstClaim[option[step]]; claim < options.firstClaim[option[step] + 1]; claim++) {
        const follower = this.followerOf(claim)
        if (follower !== NONE) slack.push(follower)
        log.setLink(after, before[claim], after[claim])
        log.setLink(before, after[claim], before[claim])
        log.setLink(before, claim, NONE)
      }
      this.cost -= options.cost[option[step]]
      log.setLink(option, step, NONE)
      if (step === first) continue
      this.cost -= this.costAt(step, this.time[step])
      this.strain -= this.time[step] - steps.earliest[step]
      log.setLink(this.previous, step, OFF_ROUTE)
    }
    this.join(first, rejoin)
    this.findRemainders(first, rejoin)
    slack.push(first, rejoin)
  }

  /** Moves the steps that have lost an arc as early as the others allow, and so on with those behind them. */
  closeUp(): void {
    const { slack, time, option, next, previous, problem } = this
    const { firstClaim } = problem.options
    for (let index = 0; index < slack.length; index++) {
      const step = slack[index]
      if (previous[step] === OFF_ROUTE) continue
      const start = this.soonestStart(step)
      const was = time[step]
      if (start >= was) continue
      this.cost += this.costAt(step, start) - this.costAt(step, was)
      this.strain += start - was
      this.log.setTime(step, start)
      if (next[step] !== NONE) slack.push(next[step])
      const left = previous[step] === NONE ? NONE : option[previous[step]]
      if (left === NONE) continue
      for (let claim = firstClaim[left]; claim < firstClaim[left + 1]; claim++) {
        const follower = this.followerOf(claim)
        if (follower !== NONE && time[follower] <= was + problem.claims.gap[claim]) slack.push(follower)
      }
    }
    this.visits += 2 * slack.length
    slack.length = 0
  }

  /** Gives an unplaced step its option and its successor, which is unplaced in turn. That must then be pushed. */
  extend(step: number, option: number, successor: number): void {
    const { log, problem } = this
    const rejoin = this.next[step]
    log.setLink(this.option, step, option)
    this.cost += problem.options.cost[option]
    if (successor === rejoin) return
    this.join(step, successor)
    this.join(successor, rejoin)
    log.setTime(successor, problem.steps.earliest[successor])
    this.cost += this.costAt(successor, this.time[successor])
  }

  link(claim: number, behind: number): void {
    const { log, before, after } = this
    log.setLink(before, claim, behind)
    log.setLink(after, claim, after[behind])
    log.setLink(before, after[behind], claim)
    log.setLink(after, behind, claim)
  }

  private soonestStart(step: number): number {
    const { option, before } = this
    const { steps, options } = this.problem
    const last = this.previous[step]
    let start = steps.earliest[step]
    if (last !== NONE) {
      const duration = option[last] === NONE ? this.remainder[last] : options.minDuration[option[last]]
      start = Math.max(start, this.time[last] + duration)
    }
    if (option[step] === NONE) return start
    for (let claim = options.firstClaim[option[step]]; claim < options.firstClaim[option[step] + 1]; claim++)
      start = Math.max(start, this.startBehind(before[claim], steps.train[step]))
    return start
  }

  /** Infinity for a step that does not lead to `rejoin`. */
  private findRemainders(first: number, rejoin: number): void {
    const { remainder } = this
    const { steps, options } = this.problem
    for (let step = rejoin - 1; step >= first; step--) {
      let own = Infinity
      for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++)
        own = Math.min(own, options.minDuration[option])
      let onward = Infinity
      for (let link = steps.firstSuccessor[step]; link < steps.firstSuccessor[step + 1]; link++) {
        const next = steps.successors[link]
        if (next <= rejoin) onward = Math.min(onward, next === rejoin ? 0 : remainder[next])
      }
      remainder[step] = own + onward
    }
    this.visits += rejoin - first
  }

  private join(step: number, successor: number): void {
    this.log.setLink(this.next, step, successor)
    this.log.setLink(this.previous, successor, step)
  }
}
