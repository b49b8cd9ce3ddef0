// What the sections of the notice are made of.
import { spanOfDays } from '../../railway/calendar/day-set'
import { daysInWords } from '../../railway/calendar/days-in-words'
import type { Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import type { Closure, OnDays, Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { stationName, trainName, type PublishedTrain } from '../exporting/published'
import { markup, type Markup } from '../io/markup'
import { byClocks, clockOf, type Clock } from './clocks'

export type Cell = Markup | string | undefined

export function table(heads: string[], rows: Cell[][]): Markup {
  return markup`<table>
<thead><tr>${heads.map(head => markup`<th scope="col">${head}</th>`)}</tr></thead>
<tbody>
${rows.map(cells => markup`<tr>${cells.map(cell => markup`<td>${cell}</td>`)}</tr>\n`)}</tbody>
</table>\n`
}

/** Nothing at all where there is nothing to tell. */
export function section(title: string, contents: Markup[]): Markup | undefined {
  return contents.length === 0 ? undefined : markup`<section>\n<h2>${title}</h2>\n${contents}</section>\n`
}

export function listing(title: string, heads: string[], rows: Cell[][]): Markup | undefined {
  return section(title, rows.length === 0 ? [] : [table(heads, rows)])
}

/** Over several days, each row has its days after its first cell. */
export function datedListing<Item extends OnDays>(
  project: Project,
  title: string,
  heads: string[],
  items: Item[],
  rowOf: (item: Item, clock: Clock) => Cell[],
): Markup | undefined {
  if (items.every(({ days }) => !days))
    return listing(
      title,
      heads,
      items.map(item => rowOf(item, clockOf(project))),
    )
  const timesOf = (item: Item): Time[] => {
    const times: Time[] = []
    rowOf(item, time => void (time !== undefined && times.push(time)))
    return times
  }
  const rows = items.flatMap(item =>
    byClocks(project, item.days, () => timesOf(item)).map(days =>
      rowOf(item, clockOf(project, days)).toSpliced(1, 0, days && daysInWords(days)),
    ),
  )
  return listing(title, heads.toSpliced(1, 0, 'Days'), rows)
}

const firstDay = ({ days }: OnDays): number => (days && spanOfDays(days)?.from) ?? 0

/** Those of the plan and those in force, in order of time. */
export function placedClosures(
  project: Project,
  timetable: Timetable,
): (OnDays & { closure: Closure; start: Time; end: Time })[] {
  const placed = groupBy(timetable.closures, ({ id }) => id)
  return project.closures
    .flatMap(closure => {
      const { id, kind, days, start, duration } = closure
      const inForce = kind === 'accepted' ? [{ days, start: start.earliest, end: start.earliest + duration }] : []
      return (placed.get(id) ?? inForce).map(times => ({ ...times, closure }))
    })
    .sort((a, b) => firstDay(a) - firstDay(b) || a.start - b.start)
}

export function trainHeading(project: Project, { train, calls }: PublishedTrain): Markup {
  const ends = [calls[0], calls[calls.length - 1]].map(({ station }) => stationName(project, station)).join(' – ')
  const days = train.days && markup`<p><b>${daysInWords(train.days)}</b></p>\n`
  return markup`<h3>${trainName(project, train.id)} <span>${[train.category, ends].filter(Boolean).join(' · ')}</span></h3>\n${days}`
}
