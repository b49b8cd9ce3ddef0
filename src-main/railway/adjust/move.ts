// One train or closure in the planner's hand: where it would be, and what it would then run into.
import type { Duration, Time } from '../calendar/time'
import { groupBy } from '../group-by'
import { eventsOf, ownerOf, type TrackEvent } from '../model/events'
import { journeysOf, type Journey } from '../model/journeys'
import type { Closure, Project } from '../model/project'
import type { Restriction } from '../model/restrictions'
import type { PlacedClosure, RevisedCall, Timetable } from '../model/revision'
import { placeOf } from '../routes/routes'
import { findConflicts, type Conflict } from '../rules/conflicts'
import { separationAt } from '../rules/separation'
import type { ClosureGrip, Grip, TrainGrip } from './grip'
import { movedCalls, timesOf } from './moved-calls'
import { headwaysOf, snap, type Headway, type Snapping } from './snap'

export interface Moved {
  shift: Duration
  /** That it has snapped to. */
  headway?: Headway
  /** Of a train. */
  calls?: RevisedCall[]
  closure?: PlacedClosure
  /** Those that it does not have where it is. */
  conflicts: Conflict[]
}

const placeKey = ({ kind, place }: TrackEvent): string => `${kind} ${place}`
const conflictKey = ({ rule, trains, place }: Conflict): string => JSON.stringify([rule, trains.toSorted(), place])
const SHORTEST_CLOSURE: Duration = 60

/** All that does not depend on how far it is moved is worked out once, when it is picked up. */
export class Move {
  readonly journey?: Journey
  readonly closure?: Closure
  /** It is moved as a closure is, but runs into nothing. */
  readonly restriction?: Restriction
  /** The time that is held. */
  readonly from: Time
  private readonly owner: string
  private readonly placed?: PlacedClosure
  private readonly partners: Journey[]
  private readonly others: Map<string, TrackEvent[]>
  private readonly headways: Headway[]
  private readonly known: Set<string>

  constructor(
    readonly project: Project,
    private readonly plan: Timetable,
    readonly grip: Grip,
  ) {
    const owner = (this.owner = grip.kind === 'closure' ? grip.closure : grip.train)
    const journeys = journeysOf(project, plan)
    const turning = plan.turns.flatMap(({ from, to }) => (from === owner ? [to] : to === owner ? [from] : []))
    this.partners = journeys.filter(({ train }) => turning.includes(train.id))
    if (grip.kind === 'closure') {
      const closure = (this.closure = project.closures.find(({ id }) => id === owner))
      const restriction = (this.restriction = project.restrictions.find(({ id }) => id === owner))
      const start = closure?.start.earliest ?? restriction?.from ?? 0
      this.placed = plan.closures.find(({ id }) => id === owner) ?? {
        id: owner,
        start,
        end: restriction?.until ?? start + (closure?.duration ?? 0),
      }
      this.from = grip.part === 'end' ? this.placed.end : this.placed.start
    } else {
      this.journey = journeys.find(({ train }) => train.id === owner)
      const calls = this.journey?.revised ?? []
      this.from = (grip.kind === 'time' ? calls[grip.call]?.[grip.field] : timesOf(calls).at(0)?.time) ?? 0
    }

    const own = this.eventsWith({ calls: this.journey?.revised, closure: this.placed })
    const stations = new Set(
      own.flatMap(({ kind, place }) => {
        const section = kind === 'section' ? project.sections.get(place) : undefined
        return section ? [section.from, section.to] : [place]
      }),
    )
    const rest = eventsOf(project, plan, journeys, stations).filter(event => !this.owns(event))
    this.others = groupBy(rest, placeKey)
    this.known = new Set(this.conflictsOf(own).map(conflictKey))
    this.headways = own.flatMap(event => {
      const moves = (edge: 'begin' | 'end'): boolean => this.movesEdge(event, edge)
      return moves('begin') || moves('end')
        ? headwaysOf(project, event, this.others.get(placeKey(event)) ?? [], moves)
        : []
    })
  }

  /** Why it cannot be pinned, if it cannot. */
  get refusal(): string | undefined {
    const { grip, journey, closure, restriction } = this
    if (restriction) return restriction.isAccepted ? 'A restriction in force is part of the master.' : undefined
    if (grip.kind === 'closure')
      return closure && closure.kind !== 'accepted' ? undefined : 'A closure in force is part of the master.'
    return journey && timesOf(journey.revised).length > 0 ? undefined : 'This train does not run in the plan.'
  }

  /** For a grip on a track: those that there are, in the project's order. */
  get tracks(): string[] {
    const { grip, journey, project } = this
    if (grip.kind !== 'track' || !journey) return []
    const { station, run } = journey.planned[grip.call]
    const place =
      grip.field === 'track' ? placeOf(project, 'station', station) : placeOf(project, 'section', run?.section ?? '')
    return place?.tracks.map(({ id }) => id) ?? []
  }

  by(wanted: Duration, snapping: Pick<Snapping, 'step' | 'reach'>): Moved {
    const { grip, journey, placed, project, from } = this
    const { resolution } = project.policy
    const step = Math.ceil(snapping.step / resolution) * resolution
    const { shift, headway } = snap(wanted, this.headways, { ...snapping, step, from, resolution })
    if (grip.kind === 'closure')
      return this.judged({ shift, headway, closure: placed && movedClosure(placed, grip, shift) })
    const calls = journey && grip.kind !== 'track' ? movedCalls(project, this.plan, journey, grip, shift) : undefined
    return this.judged({ shift, headway, calls })
  }

  onto(track: string): Moved {
    const { grip, journey } = this
    const calls = journey?.revised.map((call, index) =>
      grip.kind === 'track' && index === grip.call ? { ...call, [grip.field]: track } : call,
    )
    return this.judged({ shift: 0, calls })
  }

  private judged(moved: Omit<Moved, 'conflicts'>): Moved {
    const conflicts = this.conflictsOf(this.eventsWith(moved))
    return { ...moved, conflicts: conflicts.filter(conflict => !this.known.has(conflictKey(conflict))) }
  }

  private owns(event: TrackEvent): boolean {
    return ownerOf(event) === this.owner || event.turn?.train === this.owner
  }

  private eventsWith({ calls, closure }: Pick<Moved, 'calls' | 'closure'>): TrackEvent[] {
    const { project, plan, journey, grip } = this
    const own = journey && calls ? [{ ...journey, revised: calls }] : []
    // The two trains of a turn stand on one track.
    const partners =
      grip.kind === 'track' ? this.partners.map(partner => onTrackOf(partner, grip, calls)) : this.partners
    const events = eventsOf(project, { ...plan, closures: closure ? [closure] : [] }, [...own, ...partners])
    return events.filter(event => this.owns(event))
  }

  private conflictsOf(own: TrackEvent[]): Conflict[] {
    const near = own.flatMap(event => {
      const rules = separationAt(this.project, event)
      return (
        this.others.get(placeKey(event))?.filter(other => {
          const reach = rules?.reachBetween(event, other) ?? 0
          return other.begin <= event.end + reach && other.end >= event.begin - reach
        }) ?? []
      )
    })
    const conflicts = findConflicts(this.project, [...new Set(near), ...own], true)
    return conflicts.filter(({ events }) => events.some(event => this.owns(event)))
  }

  private movesEdge(event: TrackEvent, edge: 'begin' | 'end'): boolean {
    const { grip } = this
    if (grip.kind === 'closure') return grip.part === 'whole' || (grip.part === 'start') === (edge === 'begin')
    if (grip.kind === 'track') return false
    if (event.turn) return (event.train === grip.train) === (edge === 'begin') && grip.kind === 'path'
    if (grip.kind === 'path') return true
    if (event.kind === 'section') return event.call === grip.call - (grip.field === 'arrival' ? 1 : 0)
    return event.call === grip.call && (edge === 'begin') === (grip.field === 'arrival')
  }
}

function movedClosure({ id, start, end }: PlacedClosure, { part }: ClosureGrip, shift: Duration): PlacedClosure {
  if (part === 'whole') return { id, start: start + shift, end: end + shift }
  return part === 'start'
    ? { id, start: Math.min(start + shift, end - SHORTEST_CLOSURE), end }
    : { id, start, end: Math.max(end + shift, start + SHORTEST_CLOSURE) }
}

function onTrackOf(partner: Journey, grip: TrainGrip & { kind: 'track' }, calls: RevisedCall[] = []): Journey {
  const { station, track } = calls[grip.call] ?? {}
  return { ...partner, revised: partner.revised.map(call => (call.station === station ? { ...call, track } : call)) }
}
