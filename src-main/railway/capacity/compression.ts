// UIC 406: trains keep their order, tracks and running times, and are pushed as close together as the rules allow.
import { HOUR, MINUTE, type Duration, type Time } from '../calendar/time'
import type { Span } from '../dates/spans'
import { ownerOf, type TrackEvent } from '../model/events'
import { shortfallOf } from '../rules/spacing'
import type { CorridorTraffic, Stretch } from './stretches'

export const PEAK_LENGTH: Duration = 2 * HOUR
const PEAK_STEP: Duration = 15 * MINUTE
/** Behind an oncoming train or a buffer, the nearest train is not always the one that binds. */
const LOOK_BACK = 4

/** Trafikverket's bands. */
export const BANDS = [
  { band: 'low', upTo: 0.6, words: 'up to 60 %' },
  { band: 'medium', upTo: 0.8, words: '60–80 %' },
  { band: 'high', upTo: Infinity, words: 'over 80 %' },
] as const
export type Band = (typeof BANDS)[number]['band']

export const bandOf = (share: number): Band => BANDS.find(({ upTo }) => share <= upTo)?.band ?? 'high'

/** Of the stretch's fullest track. */
export interface CapacityUse extends Span {
  trains: number
  /** From the first train until it could come again behind the last. */
  occupied: Duration
  /** The time in which that track is not closed. */
  open: Duration
  /** `occupied` ÷ `open`. It is 1 where every track is closed throughout. */
  share: number
}

/** Train `to` must be moved at least `by` later than train `from` is. */
interface Push {
  from: string
  to: string
  by: Duration
}

/** A train counts in the span in which it enters the stretch. */
export function capacityUse(traffic: CorridorTraffic, stretch: Stretch, span: Span): CapacityUse {
  return new Compression(traffic, stretch).over(span)
}

/** The fullest two hours that begin on a quarter of the span, or the whole of a shorter one. */
export function busiestHours(traffic: CorridorTraffic, stretch: Stretch, span: Span): CapacityUse {
  const compression = new Compression(traffic, stretch)
  const last = Math.max(span.from, span.until - PEAK_LENGTH)
  let busiest = compression.over({ from: last, until: span.until })
  for (let step = Math.ceil((last - span.from) / PEAK_STEP) - 1; step >= 0; step--) {
    const from = span.from + step * PEAK_STEP
    const use = compression.over({ from, until: from + PEAK_LENGTH })
    if (use.share >= busiest.share) busiest = use
  }
  return busiest
}

class Compression {
  private readonly places
  private readonly entries = new Map<string, Time>()

  constructor(
    traffic: CorridorTraffic,
    private readonly stretch: Stretch,
  ) {
    this.places = [
      ...stretch.sections.map(id => traffic.at('section', id)),
      ...stretch.stations.slice(1, -1).map(id => traffic.at('station', id)),
    ]
    for (const { train, begin } of this.places.flatMap(({ events }) => events))
      if (train !== undefined) this.entries.set(train, Math.min(begin, this.entries.get(train) ?? Infinity))
  }

  over(span: Span): CapacityUse {
    const entering = [...this.entries].filter(([, time]) => time >= span.from && time < span.until)
    const trains = new Set(entering.map(([train]) => train))
    const { pushes, repeats } = this.pushesAmong(trains)
    const shifts = new Shifts(pushes)
    const uses = this.stretch.tracks.flatMap(track => {
      const open = span.until - span.from - this.closedFor(track, span)
      const cycles = repeats.flatMap(repeat =>
        repeat.track === track ? shifts.between(repeat.to, repeat.from) + repeat.by : [],
      )
      const occupied = Math.max(0, ...cycles)
      return open > 0 ? { occupied, open, share: occupied / open } : []
    })
    const fullest = uses.sort((a, b) => b.share - a.share).at(0) ?? { occupied: 0, open: 0, share: 1 }
    return { from: span.from, until: span.until, trains: trains.size, ...fullest }
  }

  /** `repeats` lead from the last trains of a line track to its first ones, run again. */
  private pushesAmong(trains: ReadonlySet<string>): { pushes: Push[]; repeats: (Push & { track?: string })[] } {
    const pushes: Push[] = []
    const repeats: (Push & { track?: string })[] = []
    for (const { events: all, rules } of this.places) {
      for (const { events, spacing } of rules.queues(
        all.filter(({ train }) => train !== undefined && trains.has(train)),
      )) {
        const push = (a: TrackEvent, b: TrackEvent): Push => ({
          from: ownerOf(a),
          to: ownerOf(b),
          by: shortfallOf(spacing(a, b), a, b, false),
        })
        events.forEach((event, at) => {
          for (const before of events.slice(Math.max(0, at - LOOK_BACK), at))
            if (before.train !== event.train) pushes.push(push(before, event))
        })
        const [first] = events
        const runs = first.kind === 'section' ? [first] : this.runsOf(first.train)
        for (const last of events.slice(-LOOK_BACK))
          for (const track of new Set(runs.map(run => run.track))) repeats.push({ ...push(last, first), track })
      }
    }
    return { pushes, repeats }
  }

  private runsOf(train: string | undefined): TrackEvent[] {
    return this.places.flatMap(({ events }) =>
      events.filter(event => event.train === train && event.kind === 'section'),
    )
  }

  private closedFor(track: string, { from, until }: Span): Duration {
    const closures = this.places
      .flatMap(({ events }) =>
        events.filter(event => event.closure !== undefined && event.kind === 'section' && event.track === track),
      )
      .sort((a, b) => a.begin - b.begin)
    let [closed, reached] = [0, from]
    for (const { begin, end } of closures) {
      closed += Math.max(0, Math.min(end, until) - Math.max(begin, reached))
      reached = Math.max(reached, end)
    }
    return closed
  }
}

/** Longest paths through the pushes. Where a master conflict makes them go round, the push that closes the circle is left out. */
class Shifts {
  private readonly behind = new Map<string, Push[]>()
  private readonly known = new Map<string, Map<string, Duration>>()

  constructor(pushes: readonly Push[]) {
    for (const push of pushes) this.behind.set(push.to, [...(this.behind.get(push.to) ?? []), push])
  }

  /** How much later `train` must be moved than `first` is. */
  between(first: string, train: string): Duration {
    const shifts = this.known.get(first) ?? new Map([[first, 0]])
    this.known.set(first, shifts)
    const shiftOf = (id: string): Duration => {
      let shift = shifts.get(id)
      if (shift !== undefined) return shift
      shifts.set(id, (shift = -Infinity))
      for (const { from, by } of this.behind.get(id) ?? []) shift = Math.max(shift, shiftOf(from) + by)
      shifts.set(id, shift)
      return shift
    }
    return shiftOf(train)
  }
}
