// Finds a timetable's stations among the places of a map or a register: by code, then by name, then by position.
// Each place is given to one station, and the surer kinds of match come first.
import { groupBy } from '../../railway/group-by'
import { pushTo } from '../collections'
import { distanceBetween } from '../inference/station-graph'
import type { StatedStation } from './stated-timetable'

export interface KnownPlace {
  names: string[]
  codes: string[]
  lat?: number
  lon?: number
}

export interface PlaceMatch<Place> {
  place: Place
  by: 'code' | 'name' | 'position'
}

/** In km: how far apart two sources may put a station with one code or name, with like names, and with neither. */
const WITHIN = { same: 8, alike: 1.5, unnamed: 0.25 }
const FILLERS = new Set(
  'station stn halt railway rail train bahnhof bf gare stasjon stazione estacion de the'.split(' '),
)
const SPELLINGS = new Map(
  Object.entries({
    jn: 'junction jct jcn junc',
    st: 'saint street sankt',
    c: 'central centraal centralstation sentralstasjon',
    hbf: 'hauptbahnhof hb',
    rd: 'road',
    ave: 'avenue av',
    pkwy: 'parkway',
    n: 'north nth',
    s: 'south sth',
    e: 'east',
    w: 'west',
  }).flatMap(([short, forms]) => forms.split(' ').map(form => [form, short])),
)

function wordsOf(name: string): string[] {
  const bare = name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[\p{M}'’.]/gu, '')
    .replaceAll('&', ' and ')
  const words = bare.match(/[\p{L}\p{N}]+/gu) ?? []
  return words.filter(word => !FILLERS.has(word)).map(word => SPELLINGS.get(word) ?? word)
}

export const nameKey = (name: string): string => wordsOf(name).join('')
const withoutBrackets = (name: string): string => nameKey(name.replace(/\([^()]*\)/g, ''))

function areAlike(name: string, { names }: KnownPlace): boolean {
  const stems = new Set(wordsOf(name).map(word => word.slice(0, 3)))
  return names.some(other => wordsOf(other).some(word => word.length > 2 && stems.has(word.slice(0, 3))))
}

const kmApart = (a: Partial<KnownPlace>, b: KnownPlace): number | undefined =>
  distanceBetween({ id: '', lat: a.lat, lon: a.lon }, { id: '', lat: b.lat, lon: b.lon })

/** Stations in `namedOnly` are not matched by position alone, since they may be bus stops. */
export function matchPlaces<Place extends KnownPlace>(
  stations: readonly StatedStation[],
  places: readonly Place[],
  namedOnly: ReadonlySet<string> = new Set(),
): Map<string, PlaceMatch<Place>> {
  const matches = new Map<string, PlaceMatch<Place>>()
  const taken = new Set<Place>()
  const round = (by: PlaceMatch<Place>['by'], candidates: (station: StatedStation) => Place[]): void => {
    const offers = stations.flatMap(station => {
      if (matches.has(station.id)) return []
      const own = candidates(station).filter(place => !taken.has(place))
      // Without a position, nothing tells two towns of one name apart.
      if (station.lat === undefined && own.some(place => (kmApart(own[0], place) ?? 0) > WITHIN.alike)) return []
      return own.map(place => ({ id: station.id, place, km: kmApart(station, place) ?? 0 }))
    })
    for (const { id, place } of offers.sort((a, b) => a.km - b.km)) {
      if (matches.has(id) || taken.has(place)) continue
      matches.set(id, { place, by })
      taken.add(place)
    }
  }
  const indexed = (keysOf: (place: Place) => string[]): ((key: string) => Place[]) => {
    const index = new Map<string, Place[]>()
    for (const place of places) for (const key of new Set(keysOf(place))) if (key) pushTo(index, key, place)
    return key => index.get(key) ?? []
  }
  const isNear = (station: StatedStation, place: Place): boolean => (kmApart(station, place) ?? 0) <= WITHIN.same

  const withCode = indexed(({ codes }) => codes.map(code => code.toUpperCase()))
  round('code', station => {
    const coded = [station.id, station.code ?? ''].flatMap(code => withCode(code.toUpperCase()))
    // Short codes of two systems often coincide, so something else must agree.
    const agrees = (place: Place): boolean =>
      kmApart(station, place) !== undefined ||
      !station.name ||
      place.names.length === 0 ||
      areAlike(station.name, place)
    return coded.filter(place => isNear(station, place) && agrees(place))
  })
  for (const keyOf of [nameKey, withoutBrackets]) {
    const withName = indexed(({ names }) => names.map(keyOf))
    round('name', station => withName(keyOf(station.name ?? station.id)).filter(place => isNear(station, place)))
  }
  const bands = groupBy(places, ({ lat = NaN }) => Math.floor(lat * 50))
  round('position', station => {
    if (namedOnly.has(station.id) || station.lat === undefined) return []
    const band = Math.floor(station.lat * 50)
    return [band - 1, band, band + 1]
      .flatMap(at => bands.get(at) ?? [])
      .filter(place => {
        const km = kmApart(station, place) ?? Infinity
        return km <= WITHIN.unnamed || (km <= WITHIN.alike && areAlike(station.name ?? station.id, place))
      })
  })
  return matches
}
