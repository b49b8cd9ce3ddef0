// What a dispatcher has to do to get from one plan to another: the events on another track, and the inversions of each
// section's order of entry.
import { groupBy } from '../../../railway/group-by'
import { eventsByPlace, eventsOf, type TrackEvent } from '../../../railway/model/events'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'

/** `train` now enters the section before `other`, on a track that they shared and still share. */
export interface OrderSwap {
  event: TrackEvent
  other: TrackEvent
}

export interface TrackMove {
  event: TrackEvent
  from: string
}

export interface ControlActions {
  swaps: OrderSwap[]
  trackMoves: TrackMove[]
}

const keyOf = ({ kind, call, train }: TrackEvent): string => `${kind} ${call} ${train}`

export function controlActions(project: Project, before: Timetable, after: Timetable): ControlActions {
  const earlier = new Map(eventsOf(project, before).map(event => [keyOf(event), event]))
  const actions: ControlActions = { swaps: [], trackMoves: [] }
  for (const here of eventsByPlace(eventsOf(project, after))) {
    const pairs = here.flatMap(event => {
      const was = event.train === undefined ? undefined : earlier.get(keyOf(event))
      return was ? [{ event, was }] : []
    })
    for (const { event, was } of pairs)
      if (was.track !== undefined && was.track !== event.track) actions.trackMoves.push({ event, from: was.track })
    if (here[0].kind !== 'section') continue
    for (const queue of groupBy(pairs, ({ event, was }) => `${event.track}\n${was.track}`).values()) {
      for (const [index, { event, was }] of queue.entries())
        for (const other of queue.slice(index + 1))
          if (other.was.begin < was.begin && other.event.begin > event.begin)
            actions.swaps.push({ event, other: other.event })
    }
  }
  return actions
}

/** One overtaking swaps two trains on every section that follows, but is one action: the first of them. */
export function firstSwaps(swaps: readonly OrderSwap[]): OrderSwap[] {
  const byPair = groupBy(swaps, ({ event, other }) => `${event.train}\n${other.train}`)
  return [...byPair.values()].map(pair => pair.reduce((a, b) => (b.event.begin < a.event.begin ? b : a)))
}
