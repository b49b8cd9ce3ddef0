// What the sections of the notice are made of.
import { formatClock, type Time } from '../../railway/calendar/time'
import type { Project } from '../../railway/model/project'
import { stationName, type PublishedTrain } from '../exporting/published'
import { markup, type Markup } from '../io/markup'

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

export function clock(time: Time | undefined): string | undefined {
  return time === undefined ? undefined : formatClock(time)
}

export function trainHeading(project: Project, { train, calls }: PublishedTrain): Markup {
  const ends = [calls[0], calls[calls.length - 1]].map(({ station }) => stationName(project, station)).join(' – ')
  return markup`<h3>${train.id} <span>${[train.category, ends].filter(Boolean).join(' · ')}</span></h3>\n`
}
