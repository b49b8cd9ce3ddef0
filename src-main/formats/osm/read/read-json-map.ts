// Overpass JSON, and GeoJSON as osmium, Overpass Turbo and ogr2ogr write it.
import { InputError } from '../../../railway/input-error'
import { positionAt, type MapCollector, type Position, type WayPoint } from './rail-map'
import type { Tags } from './tags'

type Fields = Partial<Record<string, unknown>>

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value !== null ? value : {})

function listAt(place: string, name: string, value: unknown): unknown[] {
  if (Array.isArray(value)) return value
  throw InputError.at(place, `has no list of ${name}`)
}

function tagsOf(value: unknown): Map<string, string> {
  const entries = Object.entries(fieldsOf(value)).filter(([, tag]) => ['string', 'number'].includes(typeof tag))
  return new Map(entries.map(([key, tag]) => [key, String(tag)]))
}

/** Other types, such as relations, are passed over. These would be too, and their tracks lost. */
const isMisspelt = (type: unknown): boolean =>
  typeof type === 'string' &&
  /^\W*(feature|node|way)\W*$/i.test(type.normalize('NFKC')) &&
  !/^(Feature|node|way)$/.test(type)

export function readJsonMap(json: unknown, collector: MapCollector): void {
  const { features, elements, remark, type } = fieldsOf(json)
  // Overpass answers a query that ran out of time or memory with what it had by then.
  if (typeof remark === 'string' && /error/i.test(remark)) refuseUnfinished(remark)
  const items = type === 'Feature' ? [json] : listAt('', 'features or elements', features ?? elements ?? json)
  const objects = items.map(fieldsOf)
  objects.forEach((item, index) => {
    if (isMisspelt(item.type))
      throw InputError.at(
        `${features ? 'feature' : 'element'} ${index + 1}`,
        `its type must be written exactly: Feature, node or way`,
      )
    if (item.type === 'Feature') readFeature(item, `feature ${index + 1}`, collector)
    else if (item.type === 'way') readWay(item, `element ${index + 1}`, collector)
  })
  objects.forEach(({ type, id, lat, lon, tags }, index) => {
    if (type !== 'node') return
    const position = positionAt(`element ${index + 1}`, lat, lon)
    collector.addNode(typeof id === 'number' ? id : undefined, position, tags ? tagsOf(tags) : undefined)
  })
}

export function refuseUnfinished(remark: string): never {
  throw InputError.at(
    '',
    `is an unfinished answer from Overpass ("${remark.trim().slice(0, 200)}"); ask for a smaller area`,
  )
}

function readWay({ tags, geometry, nodes, center }: Fields, place: string, collector: MapCollector): void {
  const position = (point: unknown): Position => positionAt(place, fieldsOf(point).lat, fieldsOf(point).lon)
  collector.addWay(tagsOf(tags), (): WayPoint[] => {
    if (geometry) return listAt(place, 'points', geometry).map(point => (point === null ? undefined : position(point)))
    if (center) return [position(center)]
    return listAt(place, 'nodes', nodes ?? []).map(id => (typeof id === 'number' ? id : undefined))
  })
}

function readFeature({ properties, geometry }: Fields, place: string, collector: MapCollector): void {
  const tags = featureTags(fieldsOf(properties))
  if (!tags.has('railway')) return
  const { type, coordinates } = fieldsOf(geometry)
  const list = (value: unknown): unknown[] => listAt(place, 'coordinates', value)
  const position = (point: unknown): Position => positionAt(place, list(point)[1], list(point)[0])
  const addLine = (line: unknown, own = tags): void => collector.addWay(own, () => list(line).map(position))
  const area = (): Tags => new Map([...tags, ['area', 'yes']])
  if (type === 'Point') collector.addNode(undefined, position(coordinates), tags)
  else if (type === 'LineString') addLine(coordinates)
  else if (type === 'MultiLineString') for (const line of list(coordinates)) addLine(line)
  else if (type === 'Polygon') addLine(list(coordinates)[0], area())
  else if (type === 'MultiPolygon') addLine(list(list(coordinates)[0])[0], area())
}

/** Tags are the properties themselves, or lie under `tags`, or are packed into ogr2ogr's `other_tags`. */
function featureTags(properties: Fields): Tags {
  const tags = new Map([...tagsOf(properties), ...tagsOf(properties.tags)])
  for (const [, key, value] of tags.get('other_tags')?.matchAll(/"([^"]{1,255})"=>"([^"]{0,255})"/g) ?? [])
    tags.set(key, value)
  return tags
}
