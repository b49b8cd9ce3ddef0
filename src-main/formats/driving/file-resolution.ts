// Takes the resolution of a file's own times, and puts the times that were guessed on it.
import { formatClock, type Duration, type Time } from '../../railway/calendar/time'
import type { ProjectFile, TrainEntry } from '../../railway/file/project-file'
import type { TrackEvent } from '../../railway/model/events'
import { TIME_FIELDS, type Project, type Train } from '../../railway/model/project'
import { isInferred } from '../importing/stated-timetable'
import type { MasterEvents } from './master-events'

const RESOLUTIONS = [60, 30, 6, 1] as const
export type Resolution = (typeof RESOLUTIONS)[number]

const ROUNDS = 4
/** No time ends up more steps than this from its guess. */
const FARTHEST = 2

/** A train's times in order. Time `i` ends its event `i`, and begins the next. */
interface Timeline {
  entry: TrainEntry
  events: TrackEvent[]
  times: Time[]
  guessed: Time[]
  isFree: boolean[]
}

const callOf = (index: number): number => (index + 1) >> 1
const fieldOf = (index: number): (typeof TIME_FIELDS)[number] => (index % 2 === 0 ? 'departure' : 'arrival')

/** Changes the file, and keeps `events` in step with it. */
export function putOnResolution(file: ProjectFile, project: Project, events: MasterEvents): Resolution {
  const lines = project.trains.map((train, index) => timelineOf(train, file.trains[index], events))
  const step =
    RESOLUTIONS.find(each =>
      lines.every(({ times, isFree }) => times.every((time, at) => isFree[at] || time % each === 0)),
    ) ?? 1
  const guessed = step === 1 ? [] : lines.filter(({ isFree }) => isFree.includes(true))
  for (const line of guessed) snap(line, step)
  for (let round = 0, hasMoved = true; hasMoved && round < ROUNDS; round++)
    hasMoved = guessed.filter(line => easeConflicts(line, step, events)).length > 0
  for (const { entry, times } of guessed)
    times.forEach((time, at) => (entry.calls[callOf(at)][fieldOf(at)] = formatClock(time)))
  return step
}

function timelineOf({ id, calls }: Train, entry: TrainEntry, events: MasterEvents): Timeline {
  const times = calls.flatMap(call => TIME_FIELDS.flatMap(field => call[field] ?? []))
  const isFree = times.map((_, at) => isInferred(entry.calls[callOf(at)], fieldOf(at)))
  return { entry, events: events.of(id), times, guessed: [...times], isFree }
}

function setTime({ events, times }: Timeline, at: number, time: Time): void {
  times[at] = events[at].end = events[at + 1].begin = time
  if (at === 0) events[0].begin = time
  if (at === times.length - 1) events[at + 1].end = time
}

/** To the nearest step, but so that no run takes no time, where the stated times around it leave room for that. */
function snap(line: Timeline, step: Duration): void {
  const { times, guessed, isFree } = line
  const isRun = (at: number): boolean => at % 2 === 1
  const latest = [...times]
  for (let at = times.length - 1; at >= 0; at--) {
    if (isFree[at]) latest[at] = (latest.at(at + 1) ?? Infinity) - (isRun(at + 1) ? step : 0)
  }
  times.forEach((_, at) => {
    if (!isFree[at]) return
    const before = at === 0 ? 0 : times[at - 1]
    const nearest = Math.round(guessed[at] / step) * step
    const passes = at > 0 && !isRun(at) && guessed[at] === guessed[at - 1]
    const roomy = Math.min(latest[at], Math.max(nearest, before + (isRun(at) ? step : 0)))
    setTime(
      line,
      at,
      passes && isFree[at - 1]
        ? before
        : Math.max(before, roomy >= before + (isRun(at) ? step : 0) ? roomy : Math.min(nearest, nextStated(line, at))),
    )
  })
}

function nextStated({ times, isFree }: Timeline, at: number): Time {
  const next = isFree.indexOf(false, at)
  return next < 0 ? Infinity : times[next]
}

/** Moves a call by a step wherever that leaves its train with fewer conflicts. Whether any was moved. */
function easeConflicts(line: Timeline, step: Duration, master: MasterEvents): boolean {
  const { times, guessed, isFree, events } = line
  let hasMoved = false
  for (let arrival = 1; arrival < times.length - 1; arrival += 2) {
    const departure = arrival + 1
    if (!isFree[arrival] && !isFree[departure]) continue
    const count = (): number =>
      events.slice(arrival, arrival + 3).reduce((sum, event) => sum + master.conflicts(event), 0)
    let fewest = count()
    const mayStand = line.entry.calls[callOf(arrival)].stop || guessed[arrival] !== guessed[departure]
    const moves = [
      [1, 1],
      [-1, -1],
      ...(mayStand
        ? [
            [0, 1],
            [-1, 0],
            [1, 0],
            [0, -1],
          ]
        : []),
    ]
    for (const steps of moves) {
      if (fewest === 0) break
      const was = [times[arrival], times[departure]]
      const [arrives, leaves] = was.map((time, side) => time + steps[side] * step)
      const isNear = [arrives, leaves].every(
        (time, side) =>
          time === was[side] || (isFree[arrival + side] && Math.abs(time - guessed[arrival + side]) < FARTHEST * step),
      )
      // A run keeps two thirds of its time, so that no speed becomes one that the train cannot make.
      const keeps = (from: number, seconds: Duration): boolean =>
        seconds >= Math.min(times[from + 1] - times[from], Math.max(1, ((guessed[from + 1] - guessed[from]) * 2) / 3))
      if (
        !isNear ||
        leaves < arrives ||
        !keeps(arrival - 1, arrives - times[arrival - 1]) ||
        !keeps(departure, times[departure + 1] - leaves)
      )
        continue
      const put = (pair: Time[]): void => pair.forEach((time, side) => setTime(line, arrival + side, time))
      put([arrives, leaves])
      const left = count()
      if (left < fewest) [fewest, hasMoved] = [left, true]
      else put(was)
    }
  }
  return hasMoved
}
