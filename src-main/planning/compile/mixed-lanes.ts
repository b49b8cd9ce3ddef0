// Through a station without switches a train keeps one track id, its lane, unless it takes the master's own tracks in,
// at and out of it. Where those differ, each way through a row of such stations becomes one more lane.
import { groupBy } from '../../railway/group-by'
import type { Project } from '../../railway/model/project'
import type { PendingEvent } from './step-writer'
import type { TrackOption } from './track-options'
import { stationOf, type TrackResources } from './track-resources'

/** For one row of stations. The ways double with each station where the master changes track. */
const MOST_LANES = 32
const MOST_DEAD_ENDS = 1000

interface Pick {
  event: PendingEvent
  track: string
  isOwn: boolean
}

/** Adds options to one working's events. Returns false if there were too many ways to add them all. */
export function addMixedLanes(project: Project, resources: TrackResources, events: PendingEvent[]): boolean {
  const tied = events.filter(({ meaning }) => !stationOf(project, meaning.calls[meaning.index].station).switches)
  if (!tied.some(to => to.after.some(step => changesTrack(eventAt(events, step), to)))) return true

  const ties = tied.flatMap(to => to.after.flatMap(step => eventAt(events, step) ?? []).map(from => ({ from, to })))
  const tiesFrom = groupBy(ties, ({ from }) => from)
  const followers = new Set(ties.map(({ to }) => to))
  const rows = [...tiesFrom.keys()]
    .filter(event => !followers.has(event))
    .map(head => mixedWays(head, event => tiesFrom.get(event)?.map(({ to }) => to) ?? []))
  const added = rows
    .flatMap(({ ways }) => ways)
    .flatMap(way => {
      const lane = resources.newLane()
      return way.map(({ event, track }) => ({
        event,
        options: optionsOn(event, track).map(each => ({ ...each, lane })),
      }))
    })
  for (const { event, options } of added) event.spec.options.push(...options)
  return rows.every(({ isComplete }) => isComplete)
}

/** Steps on no track are rare, so an event is nearly always as far along the list as its step. */
function eventAt(events: PendingEvent[], step: number): PendingEvent | undefined {
  const guess = events.at(step - events[0].step)
  return guess?.step === step ? guess : events.find(event => event.step === step)
}

const ownTrackOf = (event?: PendingEvent): string | undefined => event?.spec.options.find(({ isOwn }) => isOwn)?.track

function changesTrack(from: PendingEvent | undefined, to: PendingEvent): boolean {
  const before = ownTrackOf(from)
  return before !== undefined && before !== (ownTrackOf(to) ?? before)
}

function optionsOn({ spec }: PendingEvent, track: string): TrackOption[] {
  return spec.options.filter(option => option.track === track)
}

/** The master's own way comes first, so that it is never one of those left out. */
function mixedWays(
  head: PendingEvent,
  nextOf: (event: PendingEvent) => PendingEvent[],
): { ways: Pick[][]; isComplete: boolean } {
  const ways: Pick[][] = []
  let deadEnds = 0
  const goOn = (way: Pick[], event: PendingEvent): boolean => {
    const picks = [...new Map(event.spec.options.map(({ track, isOwn }) => [track, { event, track, isOwn }])).values()]
    const allowed = picks.filter(pick => mayFollow(way, pick)).sort((a, b) => Number(b.isOwn) - Number(a.isOwn))
    if (allowed.length === 0) return ++deadEnds < MOST_DEAD_ENDS
    return allowed.every(pick => {
      const longer = [...way, pick]
      const next = nextOf(event)
      if (next.length > 0) return next.every(each => goOn(longer, each))
      if (way.some(({ track }) => track !== pick.track)) ways.push(longer)
      return ways.length <= MOST_LANES
    })
  }
  return { ways, isComplete: goOn([], head) }
}

/** Where stock turns, the train in and the train out each answer for themselves. */
function mayFollow(way: Pick[], pick: Pick): boolean {
  const { kind, train } = pick.event.meaning
  const passesThrough = kind === 'section' && way.at(-1)?.event.meaning.train === train
  const through = [...way.slice(passesThrough ? -2 : -1), pick]
  return through.every(({ track }) => track === pick.track) || through.every(({ isOwn }) => isOwn)
}
