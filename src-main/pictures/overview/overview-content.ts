// The works of a period, in rows: a row for each place that has any, and one for each journey of the extra trains.
import { groupBy } from '../../railway/group-by'
import type { Cost } from '../../railway/model/project'
import { placeName, type Network } from '../../railway/routes/routes'
import type { Place } from '../../railway/rules/fault'
import { clashesOf, type Clash } from './clashes'
import type { Work } from './works'

export interface OverviewBar {
  work: Work
  /** Each request has a lane of its own in the row. */
  lane: number
  clashes: Clash[]
}

export interface OverviewRow {
  key: string
  name: string
  /** Absent for a journey. */
  place?: Place
  /** The id of each lane's request. */
  lanes: string[]
  bars: OverviewBar[]
}

export interface OverviewContent {
  /** Places in the order of the line, and then journeys. */
  rows: OverviewRow[]
  clashes: Clash[]
  /** Of the dearest bar. */
  mostCost: Cost
}

export function overviewContent(network: Network, works: readonly Work[]): OverviewContent {
  const clashes = clashesOf(network, works)
  const involving = groupBy(
    clashes.flatMap(clash => clash.works.map(work => ({ work, clash }))),
    ({ work }) => work,
  )
  const order = new Map([...network.stations.keys()].map((id, index) => [id, index]))
  const rankOf = ({ kind, id }: Place): number => {
    const section = kind === 'section' ? network.sections.get(id) : undefined
    const indexes = (section ? [section.from, section.to] : [id]).map(station => order.get(station) ?? 0)
    return Math.min(...indexes) + (section ? 0.5 : 0)
  }

  const entries = works.flatMap(work => headsOf(network, work).map(head => ({ head, work })))
  const rows = [...groupBy(entries, ({ head }) => head.key).values()].map((here): OverviewRow => {
    const lanes = [...new Set(here.map(({ work }) => work.id))]
    const bars = here.map(({ work }) => ({
      work,
      lane: lanes.indexOf(work.id),
      clashes: involving.get(work)?.map(({ clash }) => clash) ?? [],
    }))
    return { ...here[0].head, lanes, bars }
  })
  rows.sort((a, b) => (a.place ? rankOf(a.place) : order.size) - (b.place ? rankOf(b.place) : order.size))
  return { rows, clashes, mostCost: works.reduce((most, { cost = 0 }) => Math.max(most, cost), 0) }
}

function headsOf(network: Network, { tracks, ends }: Work): Pick<OverviewRow, 'key' | 'name' | 'place'>[] {
  if (ends) {
    const name = ends.map(id => placeName(network, 'station', id)).join(' → ')
    return [{ key: JSON.stringify(ends), name }]
  }
  const places = new Map(tracks.map(({ kind, place: id }) => [`${kind} ${id}`, { kind, id }]))
  return [...places].map(([key, place]) => ({ key, name: placeName(network, place.kind, place.id), place }))
}
