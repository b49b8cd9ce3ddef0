// The source's stops and routes, and new ones where it has none that fit.
import { groupBy } from '../../../railway/group-by'
import type { Project, Train } from '../../../railway/model/project'
import type { Facts, Source } from '../../../railway/model/source'
import { claimId } from '../../claim-id'
import { leastBy } from '../../collections'
import { factsOfRow, STATION } from '../source-facts'
import { RAIL } from './tables'

/** The stations just before and after a call. */
export interface Way {
  from?: string
  to?: string
}

export class FeedPlaces {
  readonly newStops: Facts[] = []
  readonly newRoutes: Facts[] = []
  private readonly stops: Map<string, Facts[]>
  private readonly byId: Map<string, Facts>
  private readonly taken: Set<string>
  private readonly routes = new Map<Train, string>()
  private usual?: Map<string, string>

  /** Unless it `mayAdd`, it answers with the nearest that the source has. */
  constructor(
    private readonly project: Project,
    private readonly source: Source,
    private readonly mayAdd: boolean,
  ) {
    const { stops = [], routes = [] } = source.tables ?? {}
    this.stops = groupBy(stops, stop => stop[STATION])
    this.byId = new Map(stops.map(stop => [stop.stop_id, stop]))
    this.taken = new Set([...this.byId.keys(), ...routes.map(route => route.route_id)])
  }

  nameOf(stop: string): string | undefined {
    return this.byId.get(stop)?.stop_name
  }

  platformOf(stop: string): string | undefined {
    return this.byId.get(stop)?.platform_code || undefined
  }

  /**
   * The stop for a platform, or one that names none. Undefined at a place that the feed cannot have.
   * Many feeds have a stop for each direction, so the one that the source's trains use on this `way` comes first.
   */
  stopAt(station: string, track: string | undefined, way: Way = {}): string | undefined {
    const all = this.stops.get(station) ?? []
    const usual = this.usualStop(station, way)
    const served = all
      .filter(stop => !Number(stop.location_type))
      .sort((a, b) => Number(b.stop_id === usual) - Number(a.stop_id === usual))
    const found = served.find(stop => track && stop.platform_code === track) ?? served.find(stop => !stop.platform_code)
    if (found || !this.mayAdd) return (found ?? served.at(0))?.stop_id
    const { name = station, lat, lon } = this.project.stations.get(station) ?? {}
    const [stop_lat, stop_lon] = [all.at(0)?.stop_lat ?? lat, all.at(0)?.stop_lon ?? lon]
    if (stop_lat === undefined || stop_lon === undefined) return undefined
    const stop = {
      stop_id: claimId(`${station}:${track ?? 'any'}`, this.taken),
      stop_name: name,
      stop_lat: String(stop_lat),
      stop_lon: String(stop_lon),
      parent_station: all.find(({ location_type }) => location_type === '1')?.stop_id ?? '',
      platform_code: track ?? '',
    }
    this.newStops.push(stop)
    this.stops.set(station, [...all, stop])
    return stop.stop_id
  }

  private usualStop(station: string, { from, to }: Way): string | undefined {
    this.usual ??= usualStops(this.project, this.source)
    return this.usual.get(`${station}\0to\0${to}`) ?? this.usual.get(`${station}\0from\0${from}`)
  }

  /** Its own, or that of the master train of its category that shares most of its way. */
  routeOf(train: Train): string {
    const known = this.routes.get(train)
    if (known !== undefined) return known
    const way = new Set(train.calls.map(({ station }) => station))
    const routeOf = ({ source }: Train): string | undefined =>
      source === undefined ? undefined : this.source.trains.at(source)?.trips.at(0)?.facts.route_id
    const all = this.project.trains.filter(other => routeOf(other) !== undefined)
    const alike = all.filter(
      ({ category, operator }) =>
        category === (train.category ?? category) && operator === (train.operator ?? operator),
    )
    const nearest = leastBy(alike.length > 0 || this.mayAdd ? alike : all, ({ calls }) =>
      calls.reduce((sum, { station }) => sum + (way.has(station) ? -1 : 0.1), 0),
    )
    const route =
      routeOf(train) ?? (nearest && routeOf(nearest)) ?? this.addRoute(train.category ?? 'Train', RAIL, train.operator)
    this.routes.set(train, route)
    return route
  }

  addRoute(name: string, type: number, operator?: string): string {
    const known = this.newRoutes.find(route => route.route_short_name === name)
    if (known) return known.route_id
    const agencies = this.source.tables?.agency ?? []
    const { agency_id = '' } = agencies.find(({ agency_name }) => agency_name === operator) ?? agencies.at(0) ?? {}
    const route_id = claimId(`railslot ${name}`, this.taken)
    this.newRoutes.push({ route_id, agency_id, route_short_name: name, route_type: String(type) })
    return route_id
  }
}

function usualStops({ trains }: Project, source: Source): Map<string, string> {
  const stops = new Map<string, string>()
  for (const train of trains) {
    const rows = source.trains[train.source ?? -1]?.trips[0].rows ?? []
    train.calls.forEach(({ station, source: row = -1 }, at) => {
      const keys = [
        `${station}\0to\0${train.calls[at + 1]?.station ?? ''}`,
        `${station}\0from\0${train.calls[at - 1]?.station ?? ''}`,
      ]
      if (rows[row] === undefined) return
      for (const key of keys) if (!stops.has(key)) stops.set(key, factsOfRow(rows[row], source.columns ?? []).stop_id)
    })
  }
  return stops
}
