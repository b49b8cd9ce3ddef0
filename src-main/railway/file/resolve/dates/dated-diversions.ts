import type { Day } from '../../../calendar/day'
import { daySetOf, daysInBoth, hasNoDays, listDays, daysIn, NO_DAYS } from '../../../calendar/day-set'
import { dayOffset } from '../../../calendar/day-start'
import { DAY } from '../../../calendar/time'
import { happensOn, occurrencesOf, type DatedProject } from '../../../dates/occurrence'
import { shiftedClosure } from '../../../dates/shift'
import { movedSpan, overlap, spanOfClosure } from '../../../dates/spans'
import { groupBy } from '../../../group-by'
import type { Closure, Project } from '../../../model/project'

/** Gives each train the detours that `divert` finds for it on each kind of day: days alike in closures and delays. */
export function addDatedDiversions(project: DatedProject, divert: (day: Project) => void): void {
  const lastArrival = project.trains.reduce((last, { calls }) => Math.max(last, calls.at(-1)?.arrival ?? 0), 0)
  const traffic = { from: 0, until: lastArrival + (project.delays.length > 0 ? DAY : 0) }
  const closures = project.closures.filter(({ kind }) => kind !== 'accepted').flatMap(occurrencesOf)
  const closuresOn = (day: Day): Closure[] =>
    closures.flatMap(({ thing, day: own }) => {
      const by = dayOffset(day, own, project.timezone)
      return overlap(movedSpan(spanOfClosure(thing), by), traffic) ? [shiftedClosure(thing, by)] : []
    })
  const days = listDays(daysIn(project.period))
    .map(day => ({ day, closures: closuresOn(day), delays: project.delays.filter(delay => happensOn(delay, day)) }))
    .filter(each => each.closures.length > 0)
  const kinds = groupBy(days, each =>
    JSON.stringify([each.closures.map(({ id, start }) => [id, start.earliest]), each.delays.map(({ id }) => id)]),
  )
  for (const alike of kinds.values()) {
    const set = daySetOf(alike.map(({ day }) => day))
    const running = project.trains.filter(train => !hasNoDays(daysInBoth(train.days ?? NO_DAYS, set)))
    const trains = running.map(train => ({ ...train }))
    divert({ ...project, trains, closures: alike[0].closures, delays: alike[0].delays })
    trains.forEach(({ otherRoutes: routes }, index) => {
      if (routes.length > 0) running[index].diversions = [...(running[index].diversions ?? []), { days: set, routes }]
    })
  }
}
