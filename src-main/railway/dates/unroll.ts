import type { Day } from '../calendar/day'
import type { Period } from '../calendar/day-set'
import { dayOffset } from '../calendar/day-start'
import { DAY, HOUR, type Time } from '../calendar/time'
import { groupBy } from '../group-by'
import type { OnDays, Project, Series } from '../model/project'
import type { Timetable } from '../model/revision'
import { layOut, layOutTimetable, type Excerpt } from './lay-out'
import { happensOn, type DatedProject, type Occurrence } from './occurrence'
import { spanOfCalls, spanOfClosure, spanOfExtraTrain } from './spans'

export interface Unrolled<Plan> {
  project: Project
  /** Whole: with every train of the project. Absent where none was given, or it holds no plan. */
  timetable?: Plan
}

/**
 * Some days as a plain project, timed from the start of the first, in which every id is `ID@DATE`. What belongs to an
 * earlier day and is not over yet is kept whole, and so has negative times: `fromMidnight` cuts those off.
 */
export function unroll<Plan extends Timetable>(project: DatedProject, days: Period, timetable?: Plan): Unrolled<Plan> {
  const excerpt = excerptOfDays(project, days, timetable)
  const covers = {
    from: Math.max(0, dayOffset(days.from, project.period.from, project.timezone)),
    until: dayOffset(days.from, Math.min(days.until, project.period.until) + 1, project.timezone),
  }
  const plain = { ...layOut(project, excerpt), covers }
  return { project: plain, timetable: timetable && layOutTimetable(plain, excerpt, timetable) }
}

/**
 * With a timetable, a request with a `count` is there only on the days that were chosen for it.
 * `lookBack` also takes in what is over that shortly before the first day.
 */
export function excerptOfDays(
  project: DatedProject,
  { from, until }: Period,
  timetable?: Timetable,
  lookBack = 0,
): Excerpt {
  const entries = groupBy(
    [
      ...(timetable?.trains ?? []).map(({ id, days, calls }) => ({ id, days, end: spanOfCalls(calls)?.until ?? 0 })),
      ...(timetable?.closures ?? []),
      ...(timetable?.unplaced ?? []).map(({ id, days }) => ({ id, days, end: 0 })),
    ],
    entry => entry.id,
  )
  const within = <Thing extends OnDays & Series & { id: string }>(
    things: Thing[],
    endOf: (thing: Thing) => Time,
    isRequest = false,
  ): Occurrence<Thing>[] => {
    const found: Occurrence<Thing>[] = []
    for (const thing of things) {
      const listed = entries.get(thing.id) ?? []
      const end = endOf(thing)
      const latest = listed.reduce((most, entry) => Math.max(most, entry.end), end)
      for (let day: Day = from - Math.floor((latest + lookBack + HOUR) / DAY); day <= until; day++) {
        if (!happensOn(thing, day)) continue
        const entry = listed.find(each => happensOn(each, day))
        if (timetable && thing.count !== undefined && !entry) continue
        const ends = isRequest && entry ? entry.end : Math.max(end, entry?.end ?? 0)
        if (day >= from || ends + lookBack > dayOffset(day, from, project.timezone)) found.push({ thing, day })
      }
    }
    return found.sort((one, other) => one.day - other.day)
  }
  return {
    origin: from,
    trains: within(project.trains, ({ calls }) => calls[calls.length - 1].arrival ?? 0),
    extraTrains: within(project.extraTrains, train => spanOfExtraTrain(train).until, true),
    closures: within(project.closures, closure => spanOfClosure(closure).until, true),
    restrictions: within(project.restrictions, restriction => restriction.until),
  }
}
