import { arrivesAt, departsFrom, journeysOf, type Journey } from '../../../railway/model/journeys'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import type { TrackEvent } from '../../../railway/model/track-event'
import type { Edge } from '../../../railway/rules/spacing'

/** One arrival or departure, as an index. A train's moments are numbered in running order, two a call. */
export type Moment = number

/** Numbers the times of a timetable, so that they can live in typed arrays. NaN marks one that does not happen. */
export class Moments {
  readonly journeys: Journey[]
  readonly count: number
  readonly planned: Float64Array
  readonly master: Float64Array
  /** An index into `journeys`. */
  readonly journeyAt: Int32Array
  private readonly firstOf = new Map<string, Moment>()

  constructor(
    project: Project,
    readonly timetable: Timetable,
  ) {
    this.journeys = journeysOf(project, timetable)
    this.count = this.journeys.reduce((sum, { revised }) => sum + 2 * revised.length, 0)
    this.planned = new Float64Array(this.count).fill(NaN)
    this.master = new Float64Array(this.count).fill(NaN)
    this.journeyAt = new Int32Array(this.count)
    let moment = 0
    for (const [index, { train, planned, revised }] of this.journeys.entries()) {
      this.firstOf.set(train.id, moment)
      this.journeyAt.fill(index, moment, moment + 2 * revised.length)
      for (let call = 0; call < revised.length; call++, moment += 2) {
        if (arrivesAt(revised, call)) this.set(moment, revised[call].arrival, planned[call].arrival)
        if (departsFrom(revised, call)) this.set(moment + 1, revised[call].departure, planned[call].departure)
      }
    }
  }

  has(train: string): boolean {
    return this.firstOf.has(train)
  }

  arrival(train: string, call: number): Moment {
    return (this.firstOf.get(train) ?? NaN) + 2 * call
  }

  departure(train: string, call: number): Moment {
    return this.arrival(train, call) + 1
  }

  happens(moment: Moment): boolean {
    return this.planned[moment] >= 0
  }

  journeyOf(moment: Moment): Journey {
    return this.journeys[this.journeyAt[moment]]
  }

  callOf(moment: Moment): number {
    return (moment - this.arrival(this.journeyOf(moment).train.id, 0)) >> 1
  }

  /** The moments at which a train's event begins and ends. */
  edgesOf({ train = '', call = 0, kind, arrives, turn }: TrackEvent): Record<Edge, Moment> {
    const departure = this.departure(train, call)
    if (kind === 'section') return { begin: departure, end: departure + 1 }
    const begin = arrives ? departure - 1 : departure
    if (turn) return { begin, end: this.departure(turn.train, turn.call) }
    return { begin, end: this.happens(departure) ? departure : begin }
  }

  /** The same timetable with other times. Trains whose times are unchanged are shared with it. */
  withTimes(times: Float64Array): Timetable {
    const trains = this.journeys.map(({ train: { id }, revised }) => {
      const first = this.arrival(id, 0)
      const differs = (moment: Moment): boolean => this.happens(moment) && times[moment] !== this.planned[moment]
      if (!revised.some((_, call) => differs(first + 2 * call) || differs(first + 2 * call + 1)))
        return { id, calls: revised }
      const timeAt = (moment: Moment): number | undefined => (this.happens(moment) ? times[moment] : undefined)
      const calls = revised.map((call, index) => ({
        ...call,
        arrival: timeAt(first + 2 * index),
        departure: timeAt(first + 2 * index + 1),
      }))
      return { id, calls }
    })
    return { ...this.timetable, trains }
  }

  private set(moment: Moment, planned = NaN, master = NaN): void {
    this.planned[moment] = planned
    this.master[moment] = master
  }
}

export const isDeparture = (moment: Moment): boolean => moment % 2 === 1
