// Tells OpenStreetMap files from others by what they hold, and reads several as one map.
import { InputError } from '../../../railway/input-error'
import type { Notes } from '../../importing/notes'
import { parseJson } from '../../io/json'
import { refuseCount, refuseSize } from '../../io/limits'
import { baseName, firstPiece, placed, type SourceFile } from '../../io/source-files'
import { decodePieces, decodeText } from '../../io/text'
import { looksLikePbf } from './pbf-blocks'
import { MAP_LIMITS, MapCollector, type RailMap } from './rail-map'
import { readJsonMap } from './read-json-map'
import { readPbfMap } from './read-pbf-map'
import { readXmlMap } from './read-xml-map'

const START_BYTES = 4096
const MAP_NAME = /\.(osm|pbf|geojson(l|seq)?|osm\.bz2)$/i
const FEATURE_A_LINE = /\.geojson(l|seq)$/i
const MAY_BE_MAP = /\.(json|xml)$|(^|\/)[^./]+$/i
const XML_MAP = /<osm[\s>]/
const JSON_MAP = /"(features|elements|osm3s)"\s*:|"type"\s*:\s*"(Feature|FeatureCollection|way|node)"/

function formatOf(file: SourceFile): 'pbf' | 'xml' | 'json' | undefined {
  const bytes = firstPiece(file).subarray(0, START_BYTES)
  if (looksLikePbf(bytes)) return 'pbf'
  const start = [...decodePieces([bytes])].join('').trimStart()
  if (start.startsWith('<')) return XML_MAP.test(start) ? 'xml' : undefined
  if (file.size === 0 && /\.json$/i.test(file.name) && !file.name.includes('/')) return 'json'
  return JSON_MAP.test(start) ? 'json' : undefined
}

/** A file that is named as a map counts as one, so that it is refused if it is damaged, and not passed over. */
export const isMap = (file: SourceFile): boolean =>
  MAP_NAME.test(file.name) || (MAY_BE_MAP.test(file.name) && formatOf(file) !== undefined)

/** A folder or a feed may hold some other map, which is passed over. One that the user chose must have tracks. */
export async function readMaps(files: readonly SourceFile[], notes: Notes): Promise<RailMap | undefined> {
  const maps: RailMap[] = []
  let points = 0
  for (const file of files) {
    try {
      maps.push(await readMap(file))
      for (const track of maps[maps.length - 1].tracks) points += track.points.length
      refuseCount('', points, MAP_LIMITS.points, 'points of railway')
    } catch (error) {
      throw placed(baseName(file.name), error)
    }
  }
  const tracks = maps.flatMap(map => map.tracks)
  if (tracks.length === 0 && files.every(({ name }) => name.includes('/'))) {
    for (const { name } of files) notes.skipped('Maps without tracks', baseName(name))
    return undefined
  }
  if (tracks.length === 0) {
    throw InputError.at(files.map(({ name }) => baseName(name)).join(', '), 'holds no track (railway=rail)')
  }
  return { tracks, places: maps.flatMap(map => map.places), diamonds: maps.flatMap(map => map.diamonds) }
}

/** The lines keep their numbers. Each may begin with a record separator. */
const asList = (text: string): string =>
  `[${text
    .replaceAll('\x1e', '')
    .trimEnd()
    .replace(/}(?=\r?\n\s*{)/g, '},')}]`

async function readMap(file: SourceFile): Promise<RailMap> {
  const collector = new MapCollector()
  const format = formatOf(file)
  if (format === 'pbf') readPbfMap(() => file.pieces(), collector)
  else if (format === 'xml') readXmlMap(() => decodePieces(file.pieces()), collector)
  else if (format === 'json') {
    refuseSize('', file.size, MAP_LIMITS.jsonBytes)
    const text = decodeText(file.read())
    readJsonMap(await parseJson(FEATURE_A_LINE.test(file.name) ? asList(text) : text), collector)
  } else if (file.size === 0) throw InputError.at('', 'is empty')
  else if (/\.bz2$/i.test(file.name)) throw InputError.at('', 'is packed with bzip2; unpack it, or use the .osm.pbf')
  else throw InputError.at('', 'does not begin as a map in .osm, .osm.pbf, Overpass JSON or GeoJSON does')
  return collector.finish()
}
