// The cheapest path of one train through the fixed traffic, with the changes of track that it forces: a dynamic program
// over its steps, whose labels are piecewise linear in time, so a wide window costs no more than the trains in it.
// Invariant: two ways to a step are merged only if they leave the same marks on all that follows.
import { roundDown } from '../../problem/grid'
import type { Plan } from '../../problem/plan'
import { itemsOf } from '../../problem/plan-paths'
import { NONE, type Problem } from '../../problem/problem'
import { paysToll, tollLastsUntil } from '../../problem/ties'
import type { Windows } from '../../problem/windows'
import { cheapestTime, costAt, latticesOf, leave, linesOf, traceBack, type Entry, type Piece } from '../cost-curve'
import type { Evictions } from './evictions'
import { isInTheWay, type FixedClaim, type FixedTraffic } from './fixed-traffic'
import { Remainder } from './remainder'

/** The least cost of reaching a step at each time, among the ways that leave the same marks on what follows. */
interface Approach {
  curve: Piece[]
  /** Whether the curve is of the step's one time off the grid. */
  isOffGrid: boolean
  /** The lane that the step must keep, if any. */
  lane: number | undefined
  /** What the option before adds to this step, and what this step's option must have added to the step before. */
  lossAfter: number
  lossBefore: number
  /** The options taken from fixed steps, in zones that are still ahead. They are paid for, and sorted. */
  lost: number[]
}

export interface PassageSetting {
  problem: Problem
  /** Finite for the train. */
  windows: Windows
  traffic: FixedTraffic
  evictions: Evictions
}

export class Passage {
  /** Pieces handled so far. */
  pieces = 0
  /** No path costs less. It is final once every step is passed. */
  cost: number
  private best: Entry | undefined
  private readonly approaches = new Map<number, Map<string, Approach>>()
  private readonly lossesBefore = new Map<number, number[]>()
  /** For each zone, the last of the train's steps that may reach it. */
  private readonly lastInZone = new Map<number, number>()
  private readonly remainder: Remainder

  constructor(
    private readonly setting: PassageSetting,
    private readonly train: number,
    /** Dearer paths are of no interest. */
    private readonly budget: number,
  ) {
    const { problem, windows } = setting
    const own = itemsOf(problem.trains.firstStep, train).filter(step => windows.isLive(step))
    this.cost = budget
    this.remainder = new Remainder(problem, windows, train)
    for (const step of own) {
      const losses = itemsOf(problem.steps.firstOption, step).map(option => problem.options.lossBefore[option])
      this.lossesBefore.set(step, [...new Set(losses)])
    }
    for (const step of own) this.survey(step)
    for (const first of own.slice(0, 1)) {
      for (const { from, to, isOffGrid } of latticesOf(
        problem,
        first,
        windows.earliest[first],
        windows.latest[first],
      )) {
        const curve = [{ from, to, base: 0, slope: 0, parent: undefined, least: 0, most: 0 }]
        for (const lossBefore of this.lossesBefore.get(first) ?? []) {
          this.approachTo(first, { isOffGrid, lane: undefined, lossAfter: 0, lossBefore, lost: [] }).curve = curve
        }
      }
    }
  }

  /** Passes step after step, and pauses often. */
  *search(): Generator<undefined, undefined> {
    const { trains, steps, options } = this.setting.problem
    for (const step of itemsOf(trains.firstStep, this.train)) {
      for (const approach of this.approaches.get(step)?.values() ?? []) {
        for (const option of itemsOf(steps.firstOption, step)) {
          if (options.cost[option] === Infinity || options.lossBefore[option] !== approach.lossBefore) continue
          if (approach.lane === undefined || approach.lane === options.lane[option]) this.take(option, approach)
          yield
        }
      }
      this.approaches.delete(step)
    }
  }

  /** Writes the cheapest path into a plan, and gives the options that it takes from fixed steps. */
  writePath(plan: Plan): number[] {
    const { trains, options } = this.setting.problem
    plan.option.fill(NONE, trains.firstStep[this.train], trains.firstStep[this.train + 1])
    const lost: number[] = []
    if (!this.best) return lost
    const { options: taken, starts } = traceBack(this.best)
    for (const [index, option] of taken.entries()) {
      plan.start[options.step[option]] = starts[index]
      plan.option[options.step[option]] = option
      for (const fixed of this.setting.traffic.claimsInWindow(option)) {
        if (isInTheWay(fixed, starts[index], starts.at(index + 1) ?? NaN)) lost.push(fixed.option)
      }
    }
    return lost
  }

  private survey(step: number): void {
    const { problem, traffic } = this.setting
    for (const option of itemsOf(problem.steps.firstOption, step)) {
      for (const fixed of traffic.claimsInWindow(option))
        this.lastInZone.set(traffic.zoneOf(problem.options.step[fixed.option]), step)
    }
  }

  private take(option: number, approach: Approach): void {
    const { problem, windows, traffic, evictions } = this.setting
    const step = problem.options.step[option]
    const isExit = problem.steps.firstSuccessor[step] === problem.steps.firstSuccessor[step + 1]
    const paid = evictions.costOf(approach.lost, -Infinity)
    for (const entries of this.entriesOf(option, approach.curve)) {
      if (isExit) {
        for (const entry of entries) this.finish(entry)
        continue
      }
      const begin = entries[0].from
      let room = -Infinity
      let spare = -Infinity
      for (const entry of entries) {
        room = Math.max(room, this.budget - this.remainder.leastTotal(step, entry))
        spare = Math.max(spare, this.budget - costAt(entry, cheapestTime(entry)))
      }
      const lastEnd = Math.min(
        windows.latestEnd(step),
        entries[entries.length - 1].to + windows.longest[step],
        this.remainder.lastAffordableEnd(step, spare),
      )
      const near = traffic
        .claimsInWindow(option)
        .filter(
          ({ beginBy, endBy, beginFrom, endFrom }) =>
            (begin < beginFrom || begin < endFrom) && (begin > beginBy || lastEnd > endBy),
        )
      // The same fixed claims are in the way for every end from `end` up to the next change.
      for (let end = begin + problem.options.minDuration[option], change; end <= lastEnd; end = change) {
        const met = near.filter(fixed => isInTheWay(fixed, begin, end))
        change = nextChange(near, begin, end)
        const lost = withOptionsOf(met, approach.lost)
        const cost = lost === approach.lost ? 0 : evictions.costOf(lost, paid + room) - paid
        this.pieces++
        if (cost < room)
          this.goOn(option, approach, entries, { from: end, to: Math.min(change - 1, lastEnd), cost, lost })
        else if (met.every(fixed => isInTheWay(fixed, begin, Infinity))) break
      }
    }
  }

  private finish(entry: Entry): void {
    const cost = costAt(entry, cheapestTime(entry))
    if (cost < this.cost) [this.cost, this.best] = [cost, entry]
  }

  /** The affordable pieces of a curve with an option's own costs, in lists that all fixed claims treat alike. */
  private entriesOf(option: number, curve: readonly Piece[]): Entry[][] {
    const { steps, options, terms, resolution: grain } = this.setting.problem
    const step = options.step[option]
    const own = itemsOf(steps.firstTerm, step)
    const rivals = this.setting.traffic.claimsInWindow(option)
    const tolls = this.setting.traffic.tollsAt(step)
    const lists: Entry[][] = []
    let listEnd = -Infinity
    for (const piece of linesOf(curve, grain)) {
      for (let from = piece.from, to; from <= piece.to; from = to + grain) {
        if (from > listEnd) {
          listEnd = lastAlike(rivals, from)
          lists.push([])
        }
        to = Math.min(piece.to, listEnd)
        let base = piece.base + options.cost[option]
        let { slope } = piece
        for (const term of own) {
          const isLate = from >= terms.at[term]
          const rate = isLate ? terms.lateRate[term] : -terms.earlyRate[term]
          base += (isLate ? terms.jump[term] : 0) - rate * terms.at[term]
          slope += rate
          if (!isLate) to = Math.min(to, terms.at[term] - 1)
        }
        for (const toll of tolls) {
          if (paysToll(toll, from)) base += toll.price
          to = Math.min(to, tollLastsUntil(toll, from))
        }
        to = roundDown(to, from, grain)
        const entry = { from, to, base, slope, option, curve, leaveFrom: -Infinity, leaveBy: Infinity }
        if (this.remainder.leastTotal(step, entry) < this.budget) lists[lists.length - 1].push(entry)
        this.pieces++
      }
    }
    return lists.filter(list => list.length > 0)
  }

  private goOn(
    option: number,
    { lossAfter }: Approach,
    entries: readonly Entry[],
    exit: { from: number; to: number; cost: number; lost: number[] },
  ): void {
    const { problem, windows, traffic } = this.setting
    const { steps, options } = problem
    const charged = exit.cost === 0 ? entries : entries.map(entry => ({ ...entry, base: entry.base + exit.cost }))
    const step = options.step[option]
    for (let link = steps.firstSuccessor[step]; link < steps.firstSuccessor[step + 1]; link++) {
      const next = steps.successors[link]
      const from = Math.max(exit.from, windows.earliest[next])
      const to = Math.min(exit.to, windows.latest[next])
      if (from > to) continue
      const lattices = latticesOf(problem, next, from, to)
      const lane = steps.keepsLane[next] ? options.exitLane[option] : undefined
      const lost = exit.lost.filter(taken => (this.lastInZone.get(traffic.zoneOf(options.step[taken])) ?? NONE) >= next)
      for (const lossBefore of this.lossesBefore.get(next) ?? []) {
        const loss = lossAfter + lossBefore
        const least = options.minDuration[option] + loss
        const most = options.maxDuration[option] + loss
        for (const lattice of lattices) {
          const { isOffGrid } = lattice
          const onward = this.approachTo(next, {
            isOffGrid,
            lane,
            lossAfter: options.lossAfter[option],
            lossBefore,
            lost,
          })
          for (const entry of charged) leave(onward.curve, entry, least, most, lattice)
          this.pieces += charged.length
        }
      }
    }
  }

  private approachTo(step: number, marks: Omit<Approach, 'curve'>): Approach {
    let own = this.approaches.get(step)
    if (!own) this.approaches.set(step, (own = new Map<string, Approach>()))
    const key = `${marks.isOffGrid ? 1 : 0} ${marks.lane} ${marks.lossAfter} ${marks.lossBefore} ${marks.lost.join()}`
    let approach = own.get(key)
    if (!approach) own.set(key, (approach = { ...marks, curve: [] }))
    return approach
  }
}

/** A sorted list with the fixed claims' options added. It is the same list if it has them all. */
function withOptionsOf(rivals: readonly FixedClaim[], sorted: number[]): number[] {
  let all = sorted
  for (const { option } of rivals) {
    if (all.includes(option)) continue
    if (all === sorted) all = sorted.slice()
    let at = all.length
    for (; at > 0 && all[at - 1] > option; at--) all[at] = all[at - 1]
    all[at] = option
  }
  return all
}

/** The last begin that is on the same side of every fixed claim as this one. */
function lastAlike(rivals: readonly FixedClaim[], begin: number): number {
  let last = Infinity
  for (const { beginBy, beginFrom } of rivals) {
    if (beginBy >= begin) last = Math.min(last, beginBy)
    if (beginFrom > begin) last = Math.min(last, beginFrom - 1)
  }
  return last
}

/** The first later end at which a fixed claim comes into the way, or goes out of it. */
function nextChange(rivals: readonly FixedClaim[], begin: number, end: number): number {
  let next = Infinity
  for (const { beginBy, endBy, beginFrom, endFrom } of rivals) {
    if (begin <= beginBy && endBy >= end) next = Math.min(next, endBy + 1)
    if (begin >= beginFrom && endFrom > end) next = Math.min(next, endFrom)
  }
  return next
}
