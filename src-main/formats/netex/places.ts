// Stations and tracks from NeTEx's stop points. Nordic sets leave their stop places and quays to a national register.
import { groupBy } from '../../railway/group-by'
import type { Facts } from '../../railway/model/source'
import { claimId } from '../claim-id'
import { pairs, sum } from '../collections'
import type { Notes } from '../importing/notes'
import type { StatedStation } from '../importing/stated-timetable'
import { distanceBetween } from '../inference/station-graph'
import type { XmlElement } from '../io/xml'
import { found, idOf, numberOf, refOf, textOf } from './values'

type Position = Pick<StatedStation, 'lat' | 'lon'>

interface Site extends Position {
  id: string
  name?: string
}

interface Link {
  from?: string
  to?: string
  km?: number
}

export interface Platform {
  station: StatedStation
  track?: string
  /** Its track is named after an id, and may not be a track at all. */
  isGuessed: boolean
  /** The ids of its quay and stop place. */
  facts: Facts
}

/** Stop points of one name within this distance are one station, where no stop place says so. */
const SAME_STATION_KM = 1.5
/** A line with a point this often follows the track, and its length is better evidence than a figure. */
const DETAILED_KM = 0.3
const DISTANCE_TOLERANCE = 0.05
/** As in `VYG:ScheduledStopPoint:OSL-3`. */
const TRACK_IN_ID = /:\p{L}+-(\d{1,3}[a-z]?)$/u

const lastPart = (id: string): string => id.slice(id.lastIndexOf(':') + 1)

function positionAt(lat = NaN, lon = NaN): Position {
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0) ? { lat, lon } : {}
}

function siteOf(element: XmlElement): Site {
  const location = element.first('Location') ?? element.first('Centroid', 'Location')
  const position = positionAt(numberOf(location, 'Latitude'), numberOf(location, 'Longitude'))
  return { id: idOf(element), name: textOf(element, 'Name'), ...position }
}

/** Empty unless it is in degrees, latitude first. */
function drawnLine(link: XmlElement): Position[] {
  const line = link.first('projections', 'LinkSequenceProjection', 'LineString') ?? link.first('LineString')
  const list = line?.first('posList')
  const numbers = list?.text.trim().split(/\s+/).map(Number) ?? []
  const step = list?.get('srsDimension') === '3' ? 3 : 2
  const points = numbers.flatMap((lat, at) => (at % step === 0 ? positionAt(lat, numbers[at + 1]) : []))
  return points.every(({ lat }) => lat !== undefined) ? points : []
}

const lengthOf = (line: Position[]): number =>
  sum(pairs(line).map(([a, b]) => distanceBetween({ id: '', ...a }, { id: '', ...b }) ?? 0))

export class Places {
  private readonly points = new Map<string, Site>()
  private readonly stopPlaces = new Map<string, Site>()
  private readonly quays = new Map<string, { code?: string; stopPlace?: string }>()
  private readonly assignments = new Map<string | undefined, { quay?: string; stopPlace?: string }>()
  private readonly links = new Map<string, Link>()
  private readonly kmBetween = new Map<string, number | undefined>()
  private readonly misstated: (Link & { stated: number; drawn: number })[] = []
  /** Where the lines that are drawn between points begin and end. */
  private readonly linkEnds = new Map<string | undefined, Position>()

  take(element: XmlElement): boolean {
    const [{ name }, id] = [element, idOf(element)]
    if (name === 'ScheduledStopPoint' || name === 'TimingPoint') this.points.set(id, siteOf(element))
    else if (name === 'ServiceLink') this.addLink(element)
    else if (name === 'PassengerStopAssignment') {
      const [quay, stopPlace] = [refOf(element, 'QuayRef'), refOf(element, 'StopPlaceRef')]
      this.assignments.set(refOf(element, 'ScheduledStopPointRef'), { quay, stopPlace })
    } else if (name === 'StopPlace') {
      this.stopPlaces.set(id, siteOf(element))
      for (const quay of element.first('quays')?.children ?? []) {
        const own = quay.get('ref') ?? idOf(quay)
        this.quays.set(own, { code: this.quays.get(own)?.code, stopPlace: id })
      }
    } else {
      // A quay stays in the tree, for the stop place that may hold it.
      if (name === 'Quay') {
        const stopPlace = refOf(element, 'SiteRef', 'ParentZoneRef') ?? this.quays.get(id)?.stopPlace
        this.quays.set(id, { code: textOf(element, 'PublicCode'), stopPlace })
      }
      return false
    }
    return true
  }

  private addLink(element: XmlElement): void {
    const [from, to] = [refOf(element, 'FromPointRef'), refOf(element, 'ToPointRef')]
    const line = drawnLine(element)
    const [stated, drawn] = [Math.max(numberOf(element, 'Distance') ?? 0, 0) / 1000, lengthOf(line)]
    const isDetailed = drawn > 0 && drawn / line.length < DETAILED_KM
    const isMisstated = isDetailed && stated > 0 && Math.abs(stated / drawn - 1) > DISTANCE_TOLERANCE
    const km = isMisstated || (isDetailed && !stated) ? drawn : stated || undefined
    this.links.set(idOf(element), { from, to, km })
    if (km) this.kmBetween.set(`${from} ${to}`, km)
    if (isMisstated) this.misstated.push({ from, to, stated, drawn })
    if (line.length > 1) this.linkEnds.set(from, line[0]).set(to, line[line.length - 1])
  }

  /** Some publishers' distances are half as long again as the railway. */
  noteDistances(platforms: ReadonlyMap<string, Platform>, notes: Notes): void {
    const told = new Set<string>()
    for (const { from = '', to = '', stated, drawn } of this.misstated) {
      const ends = [from, to].flatMap(point => platforms.get(point)?.station.id ?? []).sort()
      if (ends.length < 2 || told.has(ends.join())) continue
      told.add(ends.join())
      const example = `${ends.join('–')} ${drawn.toFixed(1)} km, not ${stated.toFixed(1)}`
      notes.assumed('A distance that does not fit the line drawn for it is measured along that line', example)
    }
  }

  /** Along the track, by a link of the journey's own pattern if it has one. */
  distance(from: string, to: string, ownLinks: readonly string[]): number | undefined {
    const own = ownLinks.map(id => this.links.get(id)).find(link => link?.from === from && link.to === to)
    return own?.km ?? this.kmBetween.get(`${from} ${to}`)
  }

  /** `used` has each point at which trains call, with a journey that does. A station's id is its name. */
  platformsOf(used: ReadonlyMap<string, string>, notes: Notes): Map<string, Platform> {
    const ids = new Set<string>()
    const byKey = new Map<string, StatedStation[]>()
    const placed = [...used].map(([id, journey]) => {
      const point = { ...this.linkEnds.get(id), ...found(this.points, id, journey) }
      const { quay, stopPlace: assigned } = this.assignments.get(id) ?? {}
      const placeId = assigned ?? this.quays.get(quay ?? '')?.stopPlace
      const { name: ownName, lat, lon } = { ...point, ...this.stopPlaces.get(placeId ?? '') }
      const name = ownName ?? point.name
      if (name === undefined)
        notes.assumed('Stops with no name go by their ids; import the file of stop places too', id)
      const key = placeId ?? name ?? quay ?? id
      const namesakes = byKey.get(key) ?? []
      const isNear = (other: StatedStation): boolean => (distanceBetween(other, point) ?? 0) < SAME_STATION_KM
      let station = placeId === undefined ? namesakes.find(isNear) : namesakes.at(0)
      if (!station) {
        station = { id: claimId(name ?? lastPart(id), ids), lat, lon }
        byKey.set(key, [...namesakes, station])
      }
      return { id, quay, placeId, station }
    })
    const platforms = new Map<string, Platform>()
    for (const [station, points] of groupBy(placed, each => each.station)) {
      const hasSeveral = new Set(points.map(({ quay }) => quay)).size > 1
      const names = new Map<string | undefined, string | undefined>()
      for (const { id, quay, placeId } of points) {
        if (quay !== undefined && !names.has(quay)) {
          const code = this.quays.get(quay)?.code
          // The only quay that a file has may stand for the whole station.
          const guess = hasSeveral ? (TRACK_IN_ID.exec(id)?.[1] ?? `quay ${lastPart(quay)}`) : undefined
          if (!code && guess)
            notes.assumed('Quays with no public code are tracks named after their ids', `${station.id} ${guess}`)
          names.set(quay, code ?? guess)
        }
        const isGuessed = names.get(quay) !== undefined && !this.quays.get(quay ?? '')?.code
        const facts = { ...(quay && { quay }), ...(placeId && { stopPlace: placeId }) }
        platforms.set(id, { station, track: names.get(quay), isGuessed, facts })
      }
    }
    return platforms
  }
}
