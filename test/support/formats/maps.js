// Invented maps, drawn in metres east and north, and written in each of OpenStreetMap's formats.
import { deflateSync } from 'node:zlib'
import { PbfWriter } from 'pbf'

const METRES_PER_DEGREE = 111_195
const round = degrees => Math.round(degrees * 1e7) / 1e7
/** Near the equator, a degree is as long both ways. */
export const positionOf = ([east, north]) => ({
  lat: round(1 + north / METRES_PER_DEGREE),
  lon: round(10 + east / METRES_PER_DEGREE),
})

export const track = (points, tags = {}) => ({ points, tags: { railway: 'rail', ...tags } })
export const station = (point, name, tags = {}) => ({ point, tags: { railway: 'station', name, ...tags } })
/** A straight track with a point every 100 m, for others to join at. */
export const straight = (from, to, north, tags) =>
  track(
    Array.from({ length: (to - from) / 100 + 1 }, (_, at) => [from + at * 100, north]),
    tags,
  )

function elementsOf(things) {
  const nodes = new Map()
  const nodeAt = point => {
    if (!nodes.has(point.join()))
      nodes.set(point.join(), { type: 'node', id: 5_000_000_000 + nodes.size, ...positionOf(point) })
    return nodes.get(point.join())
  }
  const ways = things.flatMap(({ point, points, tags }, index) => {
    if (point) nodeAt(point).tags = tags
    return point ? [] : { type: 'way', id: index + 1, nodes: points.map(own => nodeAt(own).id), tags }
  })
  return { nodes: [...nodes.values()], ways }
}

export function asGeoJson(things) {
  const coordinatesOf = point => [positionOf(point).lon, positionOf(point).lat]
  const features = things.map(({ point, points, tags }) => ({
    type: 'Feature',
    geometry: point
      ? { type: 'Point', coordinates: coordinatesOf(point) }
      : { type: 'LineString', coordinates: points.map(coordinatesOf) },
    properties: tags,
  }))
  return JSON.stringify({ type: 'FeatureCollection', features }, undefined, 1)
}

export function asOverpass(things) {
  const { nodes, ways } = elementsOf(things)
  return JSON.stringify({ version: 0.6, elements: [...ways, ...nodes] }, undefined, 1)
}

export function asXml(things) {
  const { nodes, ways } = elementsOf(things)
  const tagsOf = (tags = {}) =>
    Object.entries(tags)
      .map(([key, value]) => `<tag k="${key}" v="${value}"/>`)
      .join('')
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<osm version="0.6">',
    ...nodes.map(({ id, lat, lon, tags }) => `<node id="${id}" lat="${lat}" lon="${lon}">${tagsOf(tags)}</node>`),
    ...ways.map(
      ({ id, nodes, tags }) =>
        `<way id="${id}">${nodes.map(ref => `<nd ref="${ref}"/>`).join('')}${tagsOf(tags)}</way>`,
    ),
    '</osm>\n',
  ].join('\n')
}

function message(write) {
  const writer = new PbfWriter()
  write(writer)
  return writer.finish()
}

export function pbfBlock(type, bytes, { packed = true } = {}) {
  const blob = message(writer => {
    writer.writeVarintField(2, bytes.length)
    writer.writeBytesField(packed ? 3 : 1, packed ? deflateSync(bytes) : bytes)
  })
  const header = message(writer => {
    writer.writeStringField(1, type)
    writer.writeVarintField(3, blob.length)
  })
  return Buffer.concat([Uint8Array.of(0, 0, 0, header.length), header, blob])
}

export const pbfHeader = (features = ['OsmSchema-V0.6', 'DenseNodes']) =>
  pbfBlock(
    'OSMHeader',
    message(writer => features.forEach(feature => writer.writeStringField(4, feature))),
  )

/** One block of dense nodes and ways. */
export function pbfData({ nodes = [], ways = [] }, options) {
  const strings = new Map([['', 0]])
  const indexOf = text => strings.get(text) ?? strings.set(text, strings.size).get(text)
  const deltas = values => values.map((value, at) => value - (values[at - 1] ?? 0))
  const dense = message(writer => {
    writer.writePackedSVarint(1, deltas(nodes.map(({ id }) => id)))
    writer.writePackedSVarint(8, deltas(nodes.map(({ lat }) => Math.round(lat * 1e7))))
    writer.writePackedSVarint(9, deltas(nodes.map(({ lon }) => Math.round(lon * 1e7))))
    writer.writePackedVarint(
      10,
      nodes.flatMap(({ tags = {} }) => [...Object.entries(tags).flat().map(indexOf), 0]),
    )
  })
  const written = ways.map(({ id, nodes, tags }) =>
    message(writer => {
      writer.writeVarintField(1, id)
      writer.writePackedVarint(2, Object.keys(tags).map(indexOf))
      writer.writePackedVarint(3, Object.values(tags).map(indexOf))
      writer.writePackedSVarint(8, deltas(nodes))
    }),
  )
  const block = message(writer => {
    writer.writeBytesField(
      1,
      message(table => strings.forEach((_, text) => table.writeStringField(1, text))),
    )
    writer.writeBytesField(
      2,
      message(group => group.writeBytesField(2, dense)),
    )
    writer.writeBytesField(
      2,
      message(group => written.forEach(way => group.writeBytesField(3, way))),
    )
  })
  return pbfBlock('OSMData', block, options)
}

export function asPbf(things, options) {
  const { nodes, ways } = elementsOf(things)
  return Buffer.concat([pbfHeader(), pbfData({ nodes }, options), pbfData({ ways }, options)])
}

/** Of a truth table's rows, how many a project gets right: the least number of tracks, and the length within 5 %. */
export function scoreAgainst(truthCsv, { sections }) {
  const [titles, ...lines] = truthCsv
    .trim()
    .split(/\r?\n/)
    .map(line => line.split(','))
  const rows = lines.map(cells => Object.fromEntries(titles.map((title, at) => [title, cells[at]])))
  const sure = rows.filter(({ confidence }) => confidence === 'high')
  const ways = sure.map(row => ({ row, way: wayBetween(sections, row.from_id, row.to_id) }))
  const hasTracks = ({ row, way }) =>
    way && Math.min(...way.map(({ tracks }) => tracks.length)) === Number(row.least_tracks)
  const hasLength = ({ row, way }) => way && Math.abs(way.reduce((total, { km }) => total + km, 0) / row.km - 1) <= 0.05
  return { sure: sure.length, tracks: ways.filter(hasTracks).length, lengths: ways.filter(hasLength).length }
}

function wayBetween(sections, from, to) {
  const ways = new Map([[from, []]])
  for (const [here, way] of ways) {
    for (const section of sections) {
      const next = section.from === here ? section.to : section.to === here ? section.from : here
      if (!ways.has(next)) ways.set(next, [...way, section])
    }
  }
  return ways.get(to)
}
