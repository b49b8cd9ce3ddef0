// One day out of a timetable that has many: its own trains, last night's, and the next day's as far as is asked.
import { formatDay, type Day } from '../../railway/calendar/day'
import { hasDay, isInPeriod, type Period } from '../../railway/calendar/day-set'
import { dayAt, dayOffset } from '../../railway/calendar/day-start'
import { DAY, MINUTE, type Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import type { Notes } from './notes'
import { daysAround, type Schedule } from './schedule'
import { firstTime, lastTime, shiftedTrain, type StatedTimetable, type StatedTrain } from './stated-timetable'

/** A train needs the line a little before it leaves. */
const BEFORE_A_TRAIN = 15 * MINUTE

export interface OneDay {
  day: Day
  /** False where the day only stands for any such weekday. */
  isDated: boolean
  /** Trains of later days that start by then are taken in. */
  until?: Time
}

/** With the time up to which no train is missing. */
export function readOneDay(schedule: Schedule, view: OneDay, notes: Notes): StatedTimetable & { complete: Time } {
  const { day, isDated, until = 0 } = view
  const kept = { from: day, until: day + Math.floor(until / DAY) }
  const stated = schedule.read(kept)
  const timezone = isDated ? stated.timezone : undefined
  const around = daysAround(kept)
  const runsOf = (start: Day): StatedTrain[] =>
    stated.isOneDayOnly && start !== day ? [] : runsOn(stated.trains, start, { ...view, timezone })

  const later: StatedTrain[] = []
  const lastKnown = Math.min(around.until, Math.max(day, schedule.span?.until ?? Infinity))
  let complete = dayOffset(day, lastKnown + 1, timezone)
  for (let start = day + 1; start <= around.until; start++) {
    for (const train of runsOf(start)) {
      if (view.until !== undefined && firstTime(train) <= until) later.push(train)
      else
        complete = Math.min(
          complete,
          Math.max(firstTime(train) - BEFORE_A_TRAIN, until, dayOffset(day, start, timezone)),
        )
    }
  }
  if (stated.isOneDayOnly)
    complete = Math.max(
      DAY,
      ...runsOf(day)
        .map(firstTime)
        .filter(time => time > DAY),
    )
  for (const { id } of later) notes.assumed('Trains of the next day are taken in, as far as is asked for', id)
  if (until > complete && !isInPeriod({ from: day, until: lastKnown }, dayAt(day, until, timezone))) {
    notes.assumed(`The timetable says nothing of the days after ${isDated ? formatDay(lastKnown) : 'this one'}`)
  }
  const late = stated.isOneDayOnly ? [] : stillRunning(stated.trains, kept, { ...view, timezone })
  const trains = [...runsOf(day), ...late, ...later]
  return { ...stated, date: isDated ? formatDay(day) : undefined, trains, complete }
}

/** The day from whose start times count. */
type Origin = Pick<OneDay, 'day' | 'isDated'> & { timezone?: string }

/** The trains of earlier days that have not ended when the first kept day begins, in its times. */
export function stillRunning(trains: StatedTrain[], kept: Period, origin: Origin): StatedTrain[] {
  const late: StatedTrain[] = []
  for (let start = kept.from - 1; start >= daysAround(kept).from; start--) {
    const midnight = dayOffset(start, origin.day, origin.timezone)
    late.push(...runsOn(trains, start, origin, train => lastTime(train) > midnight))
  }
  return late
}

/** A train goes by its number where no other has it that day, and else by the id that the file gave it. */
function runsOn(trains: StatedTrain[], start: Day, origin: Origin, isWanted = (_: StatedTrain) => true): StatedTrain[] {
  const running = trains.filter(({ days }) => !days || hasDay(days, start))
  const byNumber = groupBy(running, ({ number }) => number)
  const by = dayOffset(origin.day, start, origin.timezone)
  return running.filter(isWanted).map(train => {
    const name = train.number !== undefined && byNumber.get(train.number)?.length === 1 ? train.number : train.id
    const id = start === origin.day ? name : `${name} (${labelOf(start, origin)})`
    return { ...shiftedTrain(train, by, id), days: undefined, startDay: start }
  })
}

function labelOf(start: Day, { day, isDated }: Origin): string {
  if (isDated) return formatDay(start).slice(5)
  const apart = Math.abs(start - day)
  return `${apart === 1 ? 'day' : `${apart} days`} ${start < day ? 'before' : 'after'}`
}
