// Moves guessed times until the trains that share a track keep apart: meets go into a station, and followers fall
// back. A stated time never moves. One that has been moved is held from then on, so a later move undoes no earlier one.
import { MINUTE, type Duration, type Time } from '../../railway/calendar/time'
import type { SectionEntry } from '../../railway/file/project-file'
import { DEFAULT_CLEARANCE } from '../../railway/model/project'
import { leastBy, sum } from '../collections'
import { isInferred } from '../importing/stated-timetable'
import { mayCrossAtEnd, overlapOf } from './evidence/meets'
import { areCoupled } from './evidence/overtakes'
import type { RunPair } from './evidence/witnesses'
import type { Layout, LayoutEdge, TimedRun } from './layout'
import type { TimedCall, TimedTrain } from './passing-times'
import { swapped } from './together'

type Field = 'arrival' | 'departure'
/** Later or earlier. */
type Sense = 1 | -1

/** One time of one train. */
interface Point {
  train: TimedTrain
  index: number
  field: Field
}

/** `second` must be `lack` later than it is, or `first` that much earlier. */
interface Demand {
  first: Point
  second: Point
  lack: Duration
}

const ROUNDS = 6
/** Trains rather move this much farther than cross where nothing else shows a loop. */
const NEW_LOOP: Duration = 2 * MINUTE

const entryOf = ({ train, index }: TimedRun): Point => ({ train, index, field: 'departure' })
const exitOf = ({ train, index }: TimedRun): Point => ({ train, index: index + 1, field: 'arrival' })
const timeOf = ({ train, index, field }: Point): Time => train.calls[index][field]

export class Retiming {
  /** The stations where trains cross on a single track. */
  readonly loops = new Set<string>()
  private readonly waiting = new Set<TimedCall>()
  /** The times that may not move in that sense again. */
  private readonly held = { arrival: new Map<TimedCall, Set<Sense>>(), departure: new Map<TimedCall, Set<Sense>>() }

  /** `tracksAt` is how many tracks a station is known to have: exactly one, more, or undefined. */
  constructor(
    private readonly layout: Layout,
    private readonly tracksAt: (station: string) => number | undefined,
  ) {}

  separate(sections: ReadonlyMap<LayoutEdge, SectionEntry>): void {
    const sharing = ({ a, b }: RunPair): boolean => a.from.line === b.from.line && a.train !== b.train
    for (let round = 0, hasMoved = true; hasMoved && round < ROUNDS; round++) {
      hasMoved = false
      for (const [edge, section] of sections) {
        for (const pair of this.layout.pairsOn(edge).filter(sharing)) {
          const isMeet = pair.a.forward !== pair.b.forward
          if (isMeet ? this.cross(pair, section) : this.follow(pair, section)) hasMoved = true
        }
      }
    }
    // The runs have given up time for each wait, so a plan may take back no more of it than the train had to spare.
    for (const call of this.waiting) {
      const kept = Math.round(call.departure - call.arrival - (this.layout.leeway.get(call)?.slack ?? 0))
      if (kept > 0) call.minDwell ??= kept
    }
    for (const edge of sections.keys()) {
      for (const pair of this.layout.pairsOn(edge).filter(sharing)) {
        const nearer = overlapOf(pair) <= overlapOf(swapped(pair)) ? pair : swapped(pair)
        const crosses = pair.a.forward !== pair.b.forward && overlapOf(nearer) >= 0 && mayCrossAtEnd(nearer)
        if (crosses) this.loops.add(nearer.a.to.station)
      }
    }
  }

  private cross(pair: RunPair, { clearance = DEFAULT_CLEARANCE }: SectionEntry): boolean {
    const ways = [pair, swapped(pair)].map(each => ({
      station: each.a.to.station,
      demand: { first: exitOf(each.a), second: entryOf(each.b), lack: overlapOf(each) + clearance },
    }))
    if (ways.some(({ demand }) => demand.lack <= 0)) return false
    const way = leastBy(
      ways.filter(({ station, demand }) => this.tracksAt(station) !== 1 && this.canMeet(demand)),
      ({ station, demand }) => demand.lack + (this.loops.has(station) || this.tracksAt(station) ? 0 : NEW_LOOP),
    )
    if (!way) return false
    this.meet(way.demand, true)
    this.loops.add(way.station)
    return true
  }

  private follow(pair: RunPair, { headway, clearance = DEFAULT_CLEARANCE }: SectionEntry): boolean {
    if (areCoupled(pair)) return false
    const demandsOf = ({ a, b, shift }: RunPair): Demand[] => {
      const gaps: [Point, Point, Duration][] =
        headway === undefined
          ? [[exitOf(a), entryOf(b), clearance]]
          : [
              [entryOf(a), entryOf(b), headway],
              [exitOf(a), exitOf(b), headway],
            ]
      return gaps
        .map(([first, second, gap]) => ({ first, second, lack: timeOf(first) + gap - timeOf(second) - shift }))
        .filter(({ lack }) => lack > 0)
    }
    const orders = [pair, swapped(pair)]
    if (orders.some(order => demandsOf(order).length === 0)) return false
    // The later one goes ahead only where the other stops, and so may wait for it.
    const possible = orders.filter(
      order => (order === pair || pair.a.from.stop) && demandsOf(order).every(demand => this.canMeet(demand)),
    )
    const order = leastBy(possible, each => sum(demandsOf(each).map(({ lack }) => lack)))
    if (!order) return false
    for (let count = 0; count < 2; count++) {
      const demand = demandsOf(order).at(0)
      if (demand && this.canMeet(demand)) this.meet(demand, false)
    }
    return true
  }

  private canMeet({ first, second, lack }: Demand): boolean {
    return this.roomOf(second, 1) + this.roomOf(first, -1) >= lack
  }

  /** With `waits`, the second train stands for the time, and so takes it all if it can. */
  private meet({ first, second, lack }: Demand, waits: boolean): void {
    const [later, earlier] = [this.roomOf(second, 1), this.roomOf(first, -1)]
    const isDwell = second.field === 'departure' && second.train.calls[second.index].stop
    const share = isDwell && (!waits || lack <= later / 2) ? lack : Math.round((lack * later) / (later + earlier))
    const delay = Math.min(share, later)
    this.move(second, 1, delay, waits)
    this.move(first, -1, lack - delay, waits)
  }

  private isFixed(call: TimedCall, field: Field, sense: Sense): boolean {
    return !isInferred(call, field) || this.held[field].get(call)?.has(sense) === true
  }

  /** The calls from that of the point on, up to the first with a time that cannot give way. */
  private stretchOf({ train: { calls }, index, field }: Point, sense: Sense): TimedCall[] {
    const [near, far] = sense > 0 ? (['arrival', 'departure'] as const) : (['departure', 'arrival'] as const)
    const stretch = [calls[index]]
    if (this.isFixed(calls[index], field, sense) || (field === near && this.isFixed(calls[index], far, sense)))
      return stretch
    for (let at = index + sense; at >= 0 && at < calls.length; at += sense) {
      stretch.push(calls[at])
      if (this.isFixed(calls[at], near, sense) || this.isFixed(calls[at], far, sense)) break
    }
    return stretch
  }

  /** What each run of a stretch can give up. */
  private sparesOf(stretch: TimedCall[], sense: Sense): Duration[] {
    return stretch.slice(1).map((call, at) => {
      const [from, to] = sense > 0 ? [stretch[at], call] : [call, stretch[at]]
      const least = Math.max(this.layout.leeway.get(from)?.least ?? Infinity, from.minRun ?? 0)
      return Math.max(to.arrival - from.departure - least, 0)
    })
  }

  private roomOf(point: Point, sense: Sense): Duration {
    return sum(this.sparesOf(this.stretchOf(point, sense), sense))
  }

  private move(point: Point, sense: Sense, by: Duration, waits: boolean): void {
    const stretch = this.stretchOf(point, sense)
    const [call] = stretch
    const spares = this.sparesOf(stretch, sense)
    const room = sum(spares)
    const shift = (each: TimedCall, time: Duration): void => {
      each.arrival += sense * time
      each.departure += sense * time
    }
    if (by > 0) {
      const other = point.field === 'arrival' ? 'departure' : 'arrival'
      const isPushed = (point.field === 'arrival') === sense > 0
      if (isPushed || (!waits && !call.stop && !this.isFixed(call, other, sense))) shift(call, by)
      else call[point.field] += sense * by
      if (!call.stop) this.waiting.add(call)
      let left = room
      stretch.slice(1, -1).forEach((each, at) => shift(each, Math.round((by * (left -= spares[at])) / room)))
    }
    const senses = this.held[point.field].get(call) ?? new Set<Sense>()
    this.held[point.field].set(call, senses.add(sense > 0 ? -1 : 1))
  }
}
