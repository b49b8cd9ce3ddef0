// Safe-interval path planning with costs: the cheapest route, options and times for one train among all the others.
// It is a dynamic program over the train's steps, whose labels are piecewise linear in time. Invariant: a step's entries
// give the least cost of starting it at each time, on each option, clear of every other train.
import { roundDown, roundUp } from '../problem/grid'
import { NONE, type Problem } from '../problem/problem'
import { paysToll, tollLastsUntil, tollsAt, type Toll } from '../problem/ties'
import type { Random } from '../random'
import {
  cheapestTime,
  costAt,
  latticesOf,
  leave,
  linesOf,
  traceBack,
  type Entry,
  type Lattice,
  type Line,
  type Piece,
} from './cost-curve'
import { SafeIntervals } from './safe-intervals'
import type { Schedule, Path } from './schedule'

export interface PathTask {
  train: number
  /** How much later than its soonest any step may start, beyond the width of the train's own window. */
  patience: number
  /** Steps in the schedule that the path may run through. */
  ignores?: (step: number) => boolean
  /** Chooses among equally good paths. */
  random?: Random
  /** It sets off no sooner. */
  from?: number
  /** Some steps start no sooner. */
  notBefore?: ReadonlyMap<number, number>
}

/** Longer than any timetable, yet small enough for exact arithmetic. */
const ENDLESS = 2 ** 36

export class PathSearch {
  visits = 0
  /** Whether the last search came too late for a step that must wait for this train, which no patience can mend. */
  private wasTooLate = false
  private readonly problem: Problem
  private readonly intervals: SafeIntervals

  constructor(private readonly schedule: Schedule) {
    this.problem = schedule.problem
    this.intervals = new SafeIntervals(schedule)
  }

  /** Looks ever further ahead until it finds a path, or has looked past everything in the schedule. */
  findAny(task: Omit<PathTask, 'patience'>): Path | undefined {
    const { longestLeg, usualJourney } = this.schedule.traits
    const scale = Math.ceil(Math.max(longestLeg[task.train], usualJourney))
    for (const factor of [0.125, 0.5, 2, 16, Infinity]) {
      const path = this.find({ ...task, patience: Math.min(ENDLESS, Math.ceil(scale * factor)) })
      if (path || this.wasTooLate) return path
    }
    return undefined
  }

  /** The cheapest path, however late it runs. */
  findBest(train: number): Path | undefined {
    return this.find({ train, patience: ENDLESS })
  }

  find(task: PathTask): Path | undefined {
    const { trains, steps } = this.problem
    const { soonest } = this.schedule.traits
    const first = trains.firstStep[task.train]
    const last = trains.firstStep[task.train + 1]
    const slack = task.patience + Math.max(this.windowWidth(task.train), (task.from ?? -Infinity) - soonest[first])
    const limitOf = (step: number): number => Math.min(steps.latest[step], soonest[step] + slack)
    const arriving: Entry[][] = Array.from({ length: last - first }, () => [])
    let best: Entry | undefined
    this.wasTooLate = false
    for (let step = first; step < last; step++) {
      if (step > first && arriving[step - first].length === 0) continue
      let until = limitOf(step)
      for (let link = steps.firstSuccessor[step]; link < steps.firstSuccessor[step + 1]; link++) {
        until = Math.max(until, limitOf(steps.successors[link]))
      }
      const entries = this.enter(step, arriving[step - first], limitOf(step), until, task)
      for (let link = steps.firstSuccessor[step]; link < steps.firstSuccessor[step + 1]; link++) {
        for (const entry of entries) arriving[steps.successors[link] - first].push(entry)
      }
      if (steps.firstSuccessor[step] < steps.firstSuccessor[step + 1]) continue
      for (const entry of entries) {
        if (!best || costAt(entry, cheapestTime(entry)) < costAt(best, cheapestTime(best))) best = entry
      }
    }
    return best && { train: task.train, ...traceBack(best) }
  }

  /** How far a train may choose to put off its start: to where that stops getting cheaper, or else its first bound. */
  private windowWidth(train: number): number {
    const { trains, steps, terms } = this.problem
    const { soonest, isRegular } = this.schedule.traits
    let width = 0
    if (isRegular) return width
    for (let step = trains.firstStep[train]; step < trains.firstStep[train + 1]; step++) {
      for (let term = steps.firstTerm[step]; term < steps.firstTerm[step + 1]; term++) {
        if (terms.lateRate[term] < 0) width = Math.max(width, steps.latest[step] - soonest[step])
        else if (terms.earlyRate[term] > 0) width = Math.max(width, terms.at[term] - soonest[step])
      }
    }
    return width
  }

  /** The cost of starting a step, on each of its options and in each safe interval. */
  private enter(step: number, arriving: Entry[], limit: number, until: number, task: PathTask): Entry[] {
    const { steps, options, resolution: grain } = this.problem
    const entries: Entry[] = []
    const tolls = tollsAt(this.problem, step, partner => this.startOf(partner, task))
    const first = arriving.length === 0 ? task.from : undefined
    const earliest = Math.max(steps.earliest[step], first ?? -Infinity, task.notBefore?.get(step) ?? -Infinity)
    const lattices = latticesOf(this.problem, step, earliest, limit)
    // Among equals the first wins, and the soonest leaves the fewest pieces.
    const ready = ({ from, option }: Entry): number => from + options.minDuration[option]
    task.random?.shuffle(arriving)
    if (task.random || this.schedule.traits.hasRoutes[task.train])
      arriving.sort((one, other) => ready(one) - ready(other))
    let curves: Piece[][] = []
    let lines: Line[][] = []
    for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++) {
      const isLikeLast =
        option > steps.firstOption[step] &&
        (!steps.keepsLane[step] || options.lane[option] === options.lane[option - 1]) &&
        options.lossBefore[option] === options.lossBefore[option - 1]
      if (!isLikeLast) {
        curves =
          lattices.length === 1
            ? this.arrive(step, option, arriving, lattices[0])
            : lattices.flatMap(lattice => this.arrive(step, option, arriving, lattice))
        lines = curves.map(curve => linesOf(curve, grain))
      }
      if (curves.length === 0) continue
      const price = options.cost[option]
      const intervals = this.intervals.of(option, Math.min(...curves.map(curve => curve[0].from)), until, task.ignores)
      this.visits += 12 + 3 * intervals.length
      for (let index = 0; index < curves.length; index++) {
        const curve = curves[index]
        const own = lines[index]
        let passed = 0
        for (const { enterFrom, enterBy, leaveFrom, leaveBy } of intervals) {
          while (passed < own.length && own[passed].to < enterFrom) passed++
          for (let at = passed; at < own.length && own[at].from <= enterBy; at++) {
            const line = own[at]
            const from = Math.max(line.from, roundUp(enterFrom, line.from, grain))
            const to = roundDown(Math.min(line.to, enterBy, leaveBy - options.minDuration[option]), from, grain)
            const entry = { from, to, base: line.base + price, slope: line.slope, option, curve, leaveFrom, leaveBy }
            this.addPriced(entries, step, tolls, entry)
          }
        }
      }
    }
    if (entries.length === 0 && !this.schedule.traits.hasRoutes[task.train])
      this.wasTooLate = tolls.some(({ to, price }) => price === Infinity && to < limit)
    return entries
  }

  /** When a step of another train starts in the schedule, if the path has to heed it. */
  private startOf(step: number, { train, ignores }: PathTask): number | undefined {
    const { option, start } = this.schedule
    return option[step] === NONE || this.problem.steps.train[step] === train || ignores?.(step)
      ? undefined
      : start[step]
  }

  /** The least cost of reaching a step: one curve for each loss that the step before passes on to it. */
  private arrive(step: number, option: number, arriving: Entry[], lattice: Lattice): Piece[][] {
    const { steps, options } = this.problem
    const { from, to } = lattice
    if (arriving.length === 0) return [[{ from, to, base: 0, slope: 0, parent: undefined, least: 0, most: 0 }]]
    const losses: number[] = []
    const curves: Piece[][] = []
    this.visits += 6 * arriving.length
    for (const entry of arriving) {
      if (steps.keepsLane[step] && options.exitLane[entry.option] !== options.lane[option]) continue
      const { parent } = entry.curve[0]
      const loss = options.lossBefore[option] + (parent ? options.lossAfter[parent.option] : 0)
      let index = losses.indexOf(options.lossAfter[entry.option])
      if (index === NONE) index = losses.push(options.lossAfter[entry.option]) - 1
      const least = options.minDuration[entry.option] + loss
      leave((curves[index] ??= []), entry, least, options.maxDuration[entry.option] + loss, lattice)
    }
    return curves.filter(curve => curve.length > 0)
  }

  /** Adds the step's own cost and its tolls to an entry, cutting it where they bend. */
  private addPriced(entries: Entry[], step: number, tolls: readonly Toll[], entry: Entry): void {
    const { steps, terms, resolution: grain } = this.problem
    if (entry.from > entry.to) return
    let last = entry.to
    for (let term = steps.firstTerm[step]; term < steps.firstTerm[step + 1]; term++) {
      if (terms.at[term] > entry.from) last = Math.min(last, terms.at[term] - 1)
    }
    for (const toll of tolls) last = Math.min(last, tollLastsUntil(toll, entry.from))
    if (last < entry.to) {
      const to = roundDown(last, entry.from, grain)
      this.addPriced(entries, step, tolls, { ...entry, to })
      entry.from = to + grain
      return this.addPriced(entries, step, tolls, entry)
    }
    for (const toll of tolls) if (paysToll(toll, entry.from)) entry.base += toll.price
    if (entry.base === Infinity) return
    for (let term = steps.firstTerm[step]; term < steps.firstTerm[step + 1]; term++) {
      const isLate = entry.from >= terms.at[term]
      const slope = isLate ? terms.lateRate[term] : -terms.earlyRate[term]
      entry.slope += slope
      entry.base += (isLate ? terms.jump[term] : 0) - slope * terms.at[term]
    }
    entries.push(entry)
  }
}
