// The meaning of OpenStreetMap's railway tags, as OpenRailwayMap documents them.

export type Tags = ReadonlyMap<string, string>

export interface TrackTraits {
  /** A running line, a link between two, a track beside them, or one that only leads to a yard or a works. */
  role: 'running' | 'crossover' | 'siding' | 'yard'
  /** In km/h. */
  speed?: number
  /** How many tracks the way says that it stands for. */
  tracks?: number
  /** Its number in a station. */
  ref?: string
}

export interface MapPlace {
  kind: 'station' | 'junction'
  /** The usual one first. */
  names: string[]
  /** Those that name one station in a whole country or beyond. */
  codes: string[]
  /** A `ref` may as well be a platform's number, or another operator's code. */
  ref?: string
}

export const KM_PER_MILE = 1.609344
const TRACK_KINDS = new Set(['rail', 'narrow_gauge'])
const SIDE_USES = new Set(['industrial', 'military', 'tourism', 'test', 'yard'])
const STATION_KINDS = new Set(['station', 'halt'])
const JUNCTION_KINDS = new Set(['junction', 'service_station', 'crossover', 'blockpost', 'spur_junction'])
const OTHER_SYSTEMS = new Set(['subway', 'tram', 'monorail', 'funicular', 'miniature'])
const NAME_KEY = /^((official|short|alt|loc|uic|int)_name|name:[a-z]{2,3})$/
const CODE_KEY = /^(ref:crs|ref:tiploc|railway:ref(:.+)?|uic_ref|ref:uic|ref:ibnr|ref:ifopt|gtfs[:_]stop_id.*)$/i
/** A British station's code in NaPTAN is this, and then its TIPLOC. */
const NAPTAN_RAIL = '9100'

/** A map that has been through a GIS may have `Rail` or ` siding `. */
const wordOf = (tags: Tags, key: string): string => tags.get(key)?.normalize('NFKC').trim().toLowerCase() ?? ''
const tidyName = (text: string): string =>
  text
    .normalize()
    .replace(/\p{Cc}/gu, ' ')
    .trim()

export function trackTraits(tags: Tags): TrackTraits | undefined {
  if (!TRACK_KINDS.has(wordOf(tags, 'railway')) || wordOf(tags, 'area') === 'yes') return undefined
  const service = wordOf(tags, 'service')
  const isAside = SIDE_USES.has(wordOf(tags, 'usage')) || wordOf(tags, 'railway:preserved') === 'yes'
  const role = isAside
    ? 'yard'
    : !service
      ? 'running'
      : service === 'crossover' || service === 'siding'
        ? service
        : 'yard'
  const speeds = ['maxspeed', 'maxspeed:forward', 'maxspeed:backward'].flatMap(key => speedOf(tags.get(key)) ?? [])
  const tracks = /^[2-8]$/.test(tags.get('tracks') ?? '') ? Number(tags.get('tracks')) : undefined
  return {
    role,
    speed: speeds.length > 0 ? Math.min(...speeds) : undefined,
    tracks,
    ref: tags.get('railway:track_ref'),
  }
}

/** `100`, `60 mph`, or several for several kinds of train, of which the highest is the line's. */
function speedOf(text = ''): number | undefined {
  const factor = /mph/i.test(text) ? KM_PER_MILE : 1
  const highest = (text.match(/\d+(\.\d+)?/g) ?? []).reduce((most, one) => Math.max(most, Number(one)), 0)
  const speed = Math.round(highest * factor)
  return speed >= 5 && speed <= 600 ? speed : undefined
}

export function placeOf(tags: Tags): MapPlace | undefined {
  const railway = wordOf(tags, 'railway')
  const isStation = STATION_KINDS.has(railway)
  if (!isStation && !JUNCTION_KINDS.has(railway)) return undefined
  if (OTHER_SYSTEMS.has(wordOf(tags, 'station')) && wordOf(tags, 'train') !== 'yes') return undefined
  if (wordOf(tags, 'usage') === 'tourism') return undefined
  const valuesOf = (isKey: (key: string) => boolean): string[] =>
    [...tags].flatMap(([key, value]) => (isKey(key) ? value.split(';').flatMap(one => tidyName(one) || []) : []))
  const names = [...valuesOf(key => key === 'name'), ...valuesOf(key => NAME_KEY.test(key))]
  const tiplocs = valuesOf(key => key === 'naptan:AtcoCode').filter(code => code.startsWith(NAPTAN_RAIL))
  const codes = [...tiplocs.map(code => code.slice(NAPTAN_RAIL.length)), ...valuesOf(key => CODE_KEY.test(key))]
  if (names.length + codes.length === 0) return undefined
  return { kind: isStation ? 'station' : 'junction', names, codes, ref: tags.get('ref') }
}
