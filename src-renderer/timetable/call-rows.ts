// One train's calls as the timetable shows them.
import type { Duration, Time } from '../../src-main/railway/calendar/time'
import { nameIn } from '../../src-main/railway/model/names'
import type { Project, Train } from '../../src-main/railway/model/project'
import { putsAway, type RevisedCall, type Timetable } from '../../src-main/railway/model/revision'
import { shuntWords } from '../../src-main/railway/revision/shunt-words'
import { placeName } from '../../src-main/railway/routes/routes'

export interface CallRow extends RevisedCall {
  key: number
  name: string
  stop: boolean
  dwell?: Duration
  /** The master's departure, or at the last call its arrival. */
  masterTime?: Time
  shift?: Duration
  formerTrack?: string
  formerLine?: string
  notes: string[]
}

const difference = (a?: Time, b?: Time): Duration | undefined =>
  a === undefined || b === undefined ? undefined : a - b
const ifOther = (former?: string, now?: string): string | undefined => (now && former !== now ? former : undefined)

export function callRows(project: Project, timetable: Timetable, train: Train): CallRow[] {
  const calls = timetable.trains.find(({ id }) => id === train.id)?.calls ?? []
  const route = train.otherRoutes.find(
    other => other.calls.length === calls.length && other.calls.every((call, at) => call.station === calls[at].station),
  )
  return calls.map((call, index): CallRow => {
    const planned = (route ?? train).calls.at(index)
    const field = call.departure === undefined ? 'arrival' : 'departure'
    return {
      ...call,
      key: index,
      name: placeName(project, 'station', call.station),
      stop: planned?.stop ?? false,
      dwell: difference(call.departure, call.arrival),
      masterTime: planned?.[field],
      shift: difference(call[field], planned?.[field]),
      formerTrack: ifOther(planned?.track, call.track),
      formerLine: ifOther(planned?.run?.line, call.line),
      notes: [
        ...(route?.ownCalls[index] === -1 ? ['Other route'] : []),
        ...stockNotes(project, timetable, train.id, calls, index),
      ],
    }
  })
}

/** What happens where a running part of the train begins or ends. */
function stockNotes(
  project: Project,
  { turns, shunts }: Timetable,
  train: string,
  calls: RevisedCall[],
  index: number,
): string[] {
  const { station, cancelled } = calls[index]
  const arrives = index > 0 && !calls[index - 1].cancelled
  const departs = index < calls.length - 1 && !cancelled
  if (arrives === departs) return arrives ? [] : ['Cancelled']
  const turn = turns.find(each => each.station === station && (arrives ? each.from : each.to) === train)
  const shunt = shunts.find(each => each.station === station && each.train === train && putsAway(each) === arrives)
  return [
    ...(arrives && cancelled ? ['Ends here'] : departs && index > 0 ? ['Starts here'] : []),
    ...(turn ? [arrives ? `Forms ${nameIn(project, turn.to)}` : `Formed by ${nameIn(project, turn.from)}`] : []),
    ...(shunt ? [shuntWords(shunt).replace(/^./, first => first.toUpperCase())] : []),
  ]
}
