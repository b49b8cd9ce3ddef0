// A picture of a dated project shows one day, and runs on into the next.
import { formatDay, requireDay, type Day } from '../../railway/calendar/day'
import { isInPeriod, listDays, NO_DAYS } from '../../railway/calendar/day-set'
import { DAY } from '../../railway/calendar/time'
import { happensOn, runId, splitRunId, type DatedProject } from '../../railway/dates/occurrence'
import { unroll } from '../../railway/dates/unroll'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import { masterTimetable } from '../../railway/model/events'
import type { OnDays, Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { withoutUnchanged } from '../../railway/revision/changed-trains'
import { leastBy } from '../collections'
import type { PictureOptions } from './picture-options'

export interface PicturedDay {
  project: Project
  timetable: Timetable
  options: PictureOptions
  /** The same, with only what belongs to the day itself. That settles the hours and the stretch that are drawn. */
  own?: { project: Project; only(timetable: Timetable): Timetable }
}

export function picturedDay(dated: DatedProject, plan: Timetable, options: PictureOptions): PicturedDay {
  const day = options.date === undefined ? mostChangedDay(dated, plan) : requireDay(options.date, 'date')
  const { from, until } = dated.period
  if (!isInPeriod(dated.period, day)) {
    throw InputError.at('date', `${options.date} is outside the period, ${formatDay(from)} to ${formatDay(until)}`)
  }
  const ends = plan.closures.flatMap(closure => (happensOn(closure, day) ? closure.end : []))
  const last = day + Math.max(1, ...[...ends, options.until ?? 0].map(time => Math.floor(time / DAY)))
  const { project, timetable = plan } = unroll(dated, { from: day, until: Math.min(last, until) }, plan)

  const isOwn = ({ id }: { id: string }): boolean => splitRunId(id)?.day === day
  const own = {
    project: { ...project, extraTrains: project.extraTrains.filter(isOwn), closures: project.closures.filter(isOwn) },
    only: (all: Timetable) => ({ ...all, trains: all.trains.filter(isOwn), closures: all.closures.filter(isOwn) }),
  }
  return {
    project,
    timetable,
    own,
    options: { ...options, train: options.train && runOf(project, options.train, day) },
  }
}

/** By its id or its number, or the id of the run itself. */
function runOf({ trains, extraTrains }: Project, name: string, day: Day): string {
  const all = [...trains, ...extraTrains]
  const run =
    all.find(({ id }) => id === name || id === runId(name, day)) ??
    all.find(({ id, number }) => number === name && splitRunId(id)?.day === day)
  if (!run) throw InputError.at('train', `no train "${name}" runs on ${formatDay(day)}`)
  return run.id
}

/** The first of the days with the most changes. A day with a closure goes first, since the night's story starts there. */
function mostChangedDay(project: DatedProject, plan: Timetable): Day {
  const daysOf = (entries: OnDays[]): Day[] => entries.flatMap(({ days = NO_DAYS }) => listDays(days))
  const trains = groupBy(daysOf(withoutUnchanged(masterTimetable(project), plan).trains), day => day)
  const closed = daysOf(plan.closures).sort((a, b) => a - b)
  const candidates = closed.length > 0 ? closed : [...trains.keys()].sort((a, b) => a - b)
  return leastBy(candidates, day => -(trains.get(day)?.length ?? 0)) ?? project.period.from
}
