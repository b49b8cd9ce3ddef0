// Plans that hold whether or not the guesses do. A guessed track and its stand-in share one more resource, with the
// headway that is sure, and two events that the master already has too close for it are let off.
import { Spacing, type ClaimSpec, type ProblemBuilder } from '../../../engine'
import type { Time } from '../../../railway/calendar/time'
import type { Call, Closure, Direction, Project, Section, Station } from '../../../railway/model/project'
import { claiming, type StandEvent, type TrainEvents } from '../driving/train-events'
import type { PendingEvent } from '../step-writer'
import { NO_GAP, sectionOf, stationOf, type TrackResources } from '../track-resources'

interface MasterStay {
  step: number
  begin: Time
  end: Time
  direction?: Direction
}

interface GuessedPlace {
  /** By track, for those that share anything. */
  resources: Map<string, number>
  unused: Set<string>
  clearance: number
  headway?: number
  master: MasterStay[]
}

export class GuessClaims {
  private readonly places = new Map<Station | Section, GuessedPlace>()

  constructor(
    private readonly project: Project,
    private readonly builder: ProblemBuilder,
    tracks: TrackResources,
  ) {
    if (project.policy.guesses !== 'avoid') return
    for (const place of [...project.stations.values(), ...project.sections.values()]) {
      const { guesses, clearance } = place
      if (!guesses) continue
      const headway = guesses.headway ? guesses.headway.known : tracks.of(place).headway
      const resources = new Map<string, number>()
      for (const { id } of place.tracks.filter(track => !guesses.tracks.some(({ id }) => id === track.id))) {
        const folded = guesses.tracks.filter(({ standIn }) => standIn === id).map(track => track.id)
        if (folded.length === 0 && !guesses.headway) continue
        const resource = builder.addResource({ headway })
        for (const track of [id, ...folded]) resources.set(track, resource)
      }
      const unused = new Set(guesses.tracks.flatMap(({ id, isUsed }) => (isUsed ? [] : id)))
      this.places.set(place, { resources, unused, clearance, headway, master: [] })
      tracks.of(place).hasOtherResources = true
    }
  }

  get isUsed(): boolean {
    return this.places.size > 0
  }

  amend(events: TrainEvents): void {
    for (const { event, section, run, isInMaster } of events.runs) {
      const { calls, index } = event.meaning
      const [begin = 0, end = 0] = [calls[index].departure, calls[index + 1].arrival]
      this.addClaims(event, section, isInMaster ? [[begin, end]] : [], run.direction)
    }
    for (const stand of events.stands) this.addClaims(stand.event, stand.station, events.isExtra ? [] : staysOf(stand))
  }

  claimsOfClosure({ tracks, kind, start, duration }: Closure, step: number): ClaimSpec[] {
    return tracks.flatMap(closed => {
      const place = this.places.get((closed.kind === 'station' ? stationOf : sectionOf)(this.project, closed.place))
      if (kind === 'accepted') place?.master.push({ step, begin: start.earliest, end: start.earliest + duration })
      return place ? claimsOn(place, closed.track) : []
    })
  }

  easeMaster(): void {
    for (const place of this.places.values()) {
      const stays = place.master.sort((one, other) => one.begin - other.begin)
      const reach = Math.max(place.clearance, place.headway ?? 0)
      stays.forEach((first, index) => {
        for (let next = index + 1; next < stays.length && stays[next].begin < first.end + reach; next++)
          this.letOff(place, first, stays[next])
      })
    }
  }

  private addClaims(event: PendingEvent, at: Station | Section, stays: Time[][], direction?: Direction): void {
    const place = this.places.get(at)
    if (!place) return
    for (const [begin, end] of stays) place.master.push({ step: event.step, begin, end, direction })
    event.spec.options = event.spec.options
      .filter(({ track }) => !place.unused.has(track))
      .map(option => claiming(option, claimsOn(place, option.track, direction)))
  }

  private letOff({ resources, clearance, headway }: GuessedPlace, one: MasterStay, other: MasterStay): void {
    const follows = headway !== undefined && one.direction !== undefined && one.direction === other.direction
    const orders = [
      [one, other],
      [other, one],
    ]
    const isKept = ([first, second]: MasterStay[]): boolean =>
      follows
        ? Math.min(second.begin - first.begin, second.end - first.end) >= headway
        : second.begin - first.end >= clearance
    if (one.step === other.step || orders.some(isKept)) return
    const spacing = follows ? Spacing.headway : Spacing.clearance
    for (const resource of new Set(resources.values())) {
      for (const [first, second] of orders)
        this.builder.ease({ first: first.step, second: second.step, resource, spacing, gap: NO_GAP })
    }
  }
}

function claimsOn({ resources, clearance, headway }: GuessedPlace, track: string, direction?: Direction): ClaimSpec[] {
  const resource = resources.get(track)
  const stream = headway === undefined || !direction ? 0 : direction === 'forward' ? 1 : 2
  return resource === undefined ? [] : [{ resource, gap: clearance, stream }]
}

/** What the master has for a time at a station. A turn is both its calls, and all between them if it is planned. */
function staysOf({ event: { meaning }, runsIn, runsOut }: StandEvent): Time[][] {
  const timesOf = ({ arrival, departure }: Call): Time[][] => {
    const begin = arrival ?? departure
    return begin === undefined ? [] : [[begin, departure ?? begin]]
  }
  const call = meaning.calls[meaning.index]
  const [runIn, runOut] = [runsIn.at(0), runsOut.at(0)]
  if (!runIn || !runOut || runOut.itinerary.train === meaning.train) return timesOf(call)
  const leaving = runOut.itinerary.planned[runOut.index]
  const isPlanned = meaning.train.forms === runOut.itinerary.train.id && !call.run && runOut.index === 0
  return isPlanned ? timesOf({ ...call, departure: leaving.departure }) : [call, leaving].flatMap(timesOf)
}
