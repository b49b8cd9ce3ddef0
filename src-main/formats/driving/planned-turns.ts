// Enters turns in an imported master. A turn holds one track from the arrival to the departure, and adds no conflict.
import { daysInBoth, daysInEither, hasNoDays, NO_DAYS, shiftedDays, type DaySet } from '../../railway/calendar/day-set'
import { DAY, HOUR, type Duration } from '../../railway/calendar/time'
import { daysToTurn } from '../../railway/dates/links'
import type { TrainEntry } from '../../railway/file/project-file'
import type { TrackEvent } from '../../railway/model/events'
import type { Project, Station, StationTrack, Train } from '../../railway/model/project'
import { whyUnfitTrack } from '../../railway/rules/usable-tracks'
import { isInferred, markInferred } from '../importing/stated-timetable'
import type { MasterEvents } from './master-events'

/** Stock that waits longer has been put away meanwhile. */
export const LONGEST_STAND: Duration = 2 * HOUR

export const lastCall = <Call>({ calls }: { calls: Call[] }): Call => calls[calls.length - 1]

/** Whether the second train leaves by the section on which the first came. */
export function turnsBack(from: Train, to: Train): boolean {
  return from.calls[from.calls.length - 2].run?.section === to.calls[0].run?.section
}

export class PlannedTurns {
  /** The days on which each train already has its stock. Empty in a one-day project. */
  private readonly formed = new Map<Train, DaySet>()
  /** The trains whose first or last track a turn has settled. */
  private readonly settled = new Set<TrackEvent>()

  constructor(
    private readonly project: Project,
    private readonly entries: ReadonlyMap<string, TrainEntry>,
    private readonly events: MasterEvents,
  ) {}

  formsAnother({ id }: Train): boolean {
    return this.entries.get(id)?.forms !== undefined
  }

  /** From the arrival to the departure. With a period, the second train may be the next day's. */
  waitOf(from: Train, to: Train): Duration {
    return (to.calls[0].departure ?? 0) + this.daysLater(from, to) * DAY - (lastCall(from).arrival ?? 0)
  }

  /** The days of the first train on which both run. */
  daysOf(from: Train, to: Train): DaySet | undefined {
    return from.days && to.days && daysInBoth(from.days, shiftedDays(to.days, -this.daysLater(from, to)))
  }

  /** Whether it could be entered. Guessed tracks are changed for it, and stated ones are not. */
  add(from: Train, to: Train, isGuessed: boolean): boolean {
    const [arriving, leaving] = [from, to].map(({ id }) => this.entries.get(id))
    const station = this.project.stations.get(lastCall(from).station)
    if (
      !arriving ||
      !leaving ||
      !station ||
      from === to ||
      this.formsAnother(from) ||
      to.calls[0].station !== station.id
    )
      return false
    const [wait, days] = [this.waitOf(from, to), this.daysOf(from, to)]
    if (
      wait < 0 ||
      wait > LONGEST_STAND ||
      to.calls[0].departure === from.calls[0].departure ||
      (days && hasNoDays(days))
    )
      return false
    const formedDays = days && shiftedDays(days, this.daysLater(from, to))
    const taken = this.formed.get(to)
    if (taken && !(formedDays && hasNoDays(daysInBoth(taken, formedDays)))) return false

    const ends = [
      {
        train: from,
        call: lastCall(from),
        entry: lastCall(arriving),
        event: lastCall({ calls: this.events.of(from.id) }),
      },
      { train: to, call: to.calls[0], entry: leaving.calls[0], event: this.events.of(to.id)[0] },
    ]
    const turn = { ...ends[0].event, end: ends[0].event.begin + wait, turn: { train: to.id, call: 0, masters: [] } }
    const mayUse = (track: StationTrack): boolean =>
      ends.every(({ train, call, entry, event }) => {
        const isFree = isInferred(entry, 'track') && !this.settled.has(event) && station.switches && !track.sections
        return event.track === track.id || (isFree && !whyUnfitTrack(train, call, track, true))
      })
    // With a period, each train also has its new track on days when the other does not run.
    const isClearAlone = ({ id: track }: StationTrack): boolean =>
      !days ||
      ends.every(({ train, event }) => {
        const partner = { ...turn.turn, train: train === from ? to.id : from.id }
        return event.track === track || this.events.isClear({ ...event, track, turn: partner })
      })
    const ownTracks = ends.map(({ event }) => event.track)
    const track = tracksToTry(station, ownTracks).find(
      each => mayUse(each) && this.events.isClear({ ...turn, track: each.id }, days) && isClearAlone(each),
    )
    if (!track) return false

    for (const { entry, event } of ends) {
      if (event.track !== track.id) entry.track = event.track = track.id
      this.settled.add(event)
    }
    this.events.add({ ...turn, track: track.id }, days)
    this.formed.set(to, daysInEither(taken ?? NO_DAYS, formedDays ?? NO_DAYS))
    arriving.forms = to.id
    if (isGuessed) markInferred(arriving, 'forms')
    return true
  }

  private daysLater(from: Train, to: Train): number {
    return this.project.period ? daysToTurn(from, to) : 0
  }
}

/** The trains' own tracks first. */
function tracksToTry({ tracks }: Station, own: (string | undefined)[]): StationTrack[] {
  return [...new Set([...own.flatMap(id => tracks.filter(track => track.id === id)), ...tracks])]
}
