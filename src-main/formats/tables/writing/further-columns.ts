// The columns that a timetable has only where the project has something to put in them.
import { groupBy } from '../../../railway/group-by'
import type { Project, Train } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import type { SourceTrip } from '../../../railway/model/source'
import { splitAtCancellations, type PublishedCall, type PublishedTrain } from '../../exporting/published'

export interface FurtherColumn {
  title: string
  cell(train: Train, call: PublishedCall): string | number | undefined
}

export function furtherColumns(
  project: Project,
  timetable: Timetable,
  trains: readonly PublishedTrain[],
): FurtherColumn[] {
  const { resolution } = project.policy
  const forms = formsOf(timetable, trains)
  const ofTrain = (title: string, value: (train: Train) => string | undefined): FurtherColumn[] => {
    const values = new Map(trains.map(({ train }) => [train, value(train)]))
    return [...values.values()].some(Boolean) ? [{ title, cell: train => values.get(train) }] : []
  }
  const ofTrips = (title: string, value: (trip: SourceTrip) => string | undefined): FurtherColumn[] =>
    ofTrain(title, ({ source }) => {
      const trips = source === undefined ? [] : (project.source?.trains.at(source)?.trips ?? [])
      return [...new Set(trips.flatMap(trip => value(trip) ?? []))].join('; ')
    })
  const { format, trains: imported = [] } = project.source ?? {}
  const titles =
    format === 'table' ? imported.flatMap(({ trips }) => trips.flatMap(({ facts }) => Object.keys(facts))) : []
  return [
    ...ofTrain('operator', ({ operator }) => operator),
    ...(forms.size > 0 ? [{ title: 'forms', cell: (_: Train, call: PublishedCall) => forms.get(call) }] : []),
    ...(resolution > 1 ? [{ title: 'resolution (s)', cell: () => resolution }] : []),
    ...(format === 'netex' ? ofTrips('journey_id', ({ id }) => id) : []),
    ...[...new Set(titles)].flatMap(title =>
      ofTrips(title, ({ facts }) => (Object.hasOwn(facts, title) ? facts[title] : undefined)),
    ),
  ]
}

/** By the call at which each train, or a part of it, ends: the plan's turns, and the master's that still can be made. */
function formsOf({ turns }: Timetable, trains: readonly PublishedTrain[]): Map<PublishedCall, string> {
  const listed = groupBy(turns, ({ from }) => from)
  const starts = new Set(trains.flatMap(({ train, calls }) => (calls[0].departure === undefined ? [] : train.id)))
  const taken = new Set(turns.map(({ to, station }) => `${to}\0${station}`))
  const forms = new Map<PublishedCall, string>()
  for (const { train, calls } of trains) {
    if (train.forms === undefined && !listed.has(train.id)) continue
    for (const last of splitAtCancellations(calls).map(part => part[part.length - 1])) {
      const own = (listed.get(train.id) ?? []).filter(({ station }) => station === last.station).map(({ to }) => to)
      const planned = last === calls.at(-1) ? train.forms : undefined
      const isMade = planned !== undefined && starts.has(planned) && !taken.has(`${planned}\0${last.station}`)
      if (own.length > 0 || isMade) forms.set(last, own.length > 0 ? [...new Set(own)].join('; ') : (planned ?? ''))
    }
  }
  return forms
}
