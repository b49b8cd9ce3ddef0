import * as z from 'zod'
import { joinsUp, type AxisSpan } from '../../pictures/content/corridor'
import { defaultRoute, routeOfTrain, routeThrough } from '../../pictures/content/corridor-choice'
import { formatClock, HOUR } from '../../railway/calendar/time'
import { InputError } from '../../railway/input-error'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { placeOf, shortestRoute } from '../../railway/routes/routes'
import type { Place } from '../../railway/rules/fault'

export const pictureOptionsSchema = z.object({
  /** The day drawn of a project with a period, by default its most changed. Or the date of a project that has none. */
  date: z.iso.date().optional(),
  paper: z.enum(['A4', 'A3']).optional(),
  show: z.enum(['master', 'revision', 'both']).optional(),
  /** Seconds from midnight. Without them, the hours of the requests and the changes, or else all. */
  from: z.int().min(0).optional(),
  until: z.int().min(0).optional(),
  /** Stations on the line to draw: its ends, and any between. */
  corridor: z.array(z.string()).optional(),
  /** A train to stand out. Without `corridor`, its route is drawn. */
  train: z.string().optional(),
  /** Stations across and time down. */
  swap: z.boolean().optional(),
  /** Either of these draws that place's track occupancy, in place of the diagram. */
  station: z.string().optional(),
  section: z.string().optional(),
})

export type PictureOptions = z.infer<typeof pictureOptionsSchema>

export function chosenPlace(project: Project, { station, section }: PictureOptions): Place | undefined {
  if (station !== undefined && section !== undefined) throw InputError.at('station', 'give it or a section, not both')
  const [kind, id] = station === undefined ? (['section', section] as const) : (['station', station] as const)
  if (id === undefined) return undefined
  if (!placeOf(project, kind, id)) throw InputError.at(kind, `the project has no ${kind} "${id}"`)
  return { kind, id }
}

export function chosenRoute(project: Project, timetable: Timetable, options: PictureOptions): string[] {
  const train = timetable.trains.find(({ id }) => id === options.train)
  if (options.train !== undefined && !train)
    throw InputError.at('train', `the timetable has no train "${options.train}"`)
  if (!options.corridor) {
    const place = chosenPlace(project, options)
    return place ? routeThrough(project, place) : train ? routeOfTrain(train.calls) : defaultRoute(project)
  }
  const unknown = options.corridor.find(id => !project.stations.has(id))
  if (unknown !== undefined) throw InputError.at('corridor', `the project has no station "${unknown}"`)
  const route = joinsUp(project, options.corridor) ? options.corridor : shortestRoute(project, options.corridor)
  if (!route) throw InputError.at('corridor', `no line joins ${options.corridor.join(', ')}`)
  if (route.length < 2) throw InputError.at('corridor', 'needs two different stations')
  return route
}

export function chosenTime(usual: AxisSpan, { from, until }: PictureOptions): AxisSpan {
  const start = from ?? (until === undefined || usual.from < until ? usual.from : Math.max(0, until - 3 * HOUR))
  const end = until ?? (usual.to > start ? usual.to : start + 3 * HOUR)
  if (end <= start) throw InputError.at('until', `${formatClock(end)} is not after ${formatClock(start)}`)
  return { from: start, to: end }
}
