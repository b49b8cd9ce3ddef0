// Times as people read them off a clock, which on the night of a change is not as a project counts them.
import { shownTime, daysBesideClockChanges } from '../../railway/calendar/clock'
import {
  countDays,
  daySetOf,
  daysWithout,
  hasDay,
  hasNoDays,
  listDays,
  type DaySet,
} from '../../railway/calendar/day-set'
import { DAY, formatClock, type Time } from '../../railway/calendar/time'
import type { Project } from '../../railway/model/project'
import type { PublishedTrain } from '../exporting/published'

export type Clock = (time: Time | undefined) => string | undefined

/** From the midnight of each of `days`. Those that `byClocks` has parted differ only where they are one. */
export function timeOn({ timezone }: Project, days: DaySet | undefined, time: Time): Time {
  return days && countDays(days) === 1 ? shownTime({ origin: listDays(days)[0], timezone }, time) : time
}

/** One day's hours run on past 24:00. Beside a list of days, a time is the clock's, and `+1` says that it is the day after. */
export function clockOf(project: Project, days?: DaySet): Clock {
  return counted => {
    if (counted === undefined || !project.period) return counted === undefined ? undefined : formatClock(counted)
    const time = timeOn(project, days, counted)
    const later = Math.floor(time / DAY)
    return formatClock(time - later * DAY) + (later === 0 ? '' : `\u00a0(${later > 0 ? '+' : '−'}${Math.abs(later)})`)
  }
}

/** The days on which the clock shows these times as they are, and then each other day by itself. */
export function byClocks(project: Project, days: DaySet | undefined, times: () => Time[]): (DaySet | undefined)[] {
  if (!days) return [days]
  const odd = daysBesideClockChanges(project).filter(
    day => hasDay(days, day) && times().some(time => timeOn(project, daySetOf([day]), time) !== time),
  )
  if (odd.length === 0) return [days]
  return [daysWithout(days, daySetOf(odd)), ...odd.map(day => daySetOf([day]))].filter(set => !hasNoDays(set))
}

export function trainsByClocks<Told extends PublishedTrain>(project: Project, told: Told): Told[] {
  const times = (): Time[] =>
    told.calls
      .flatMap(call => [call, call.planned])
      .flatMap(call => [call?.arrival ?? [], call?.departure ?? []].flat())
  const { train } = told
  return byClocks(project, train.days, times).map(days =>
    days === train.days ? told : { ...told, train: { ...train, days } },
  )
}
