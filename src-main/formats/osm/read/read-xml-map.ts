// OpenStreetMap's XML, read in pieces: once for its ways, and once for their nodes.
import { SaxesParser } from 'saxes'
import { InputError } from '../../../railway/input-error'
import { LIMITS, refuseCount } from '../../io/limits'
import { MAP_LIMITS, positionAt, type MapCollector, type Position, type WayPoint } from './rail-map'
import { refuseUnfinished } from './read-json-map'

type Attributes = Partial<Record<string, string>>

interface OsmElement {
  line: number
  attributes: Attributes
  tags: Map<string, string>
  points: Attributes[]
}

export function readXmlMap(pieces: () => Iterable<string>, collector: MapCollector): void {
  const position = (line: number, { lat, lon }: Attributes): Position =>
    positionAt(`line ${line}`, Number(lat || NaN), Number(lon || NaN))
  forEachElement(pieces(), 'way', ({ line, tags, points }) => {
    const pointOf = (point: Attributes): WayPoint => (point.lat ? position(line, point) : Number(point.ref))
    collector.addWay(tags, () => points.map(pointOf))
  })
  forEachElement(pieces(), 'node', ({ line, attributes, tags }) => {
    const id = Number(attributes.id)
    if (tags.has('railway') || collector.needs(id)) collector.addNode(id, position(line, attributes), tags)
  })
}

function forEachElement(pieces: Iterable<string>, kind: string, onElement: (element: OsmElement) => void): void {
  const parser = new SaxesParser()
  const here = (): string => `line ${parser.line}`
  let element: OsmElement | undefined
  let depth = 0
  let sinceTag = 0
  parser.on('doctype', doctype => {
    if (doctype.includes('<!ENTITY')) throw InputError.at(here(), 'declares XML entities, which are not read')
  })
  parser.on('opentag', ({ name, attributes }) => {
    sinceTag = 0
    if (++depth > LIMITS.xmlDepth) refuseCount(here(), depth, LIMITS.xmlDepth, 'levels of elements')
    // An editor keeps what was deleted in the file until it is uploaded.
    const isGone = attributes.action === 'delete' || attributes.visible === 'false'
    if (name === kind) element = isGone ? undefined : { line: parser.line, attributes, tags: new Map(), points: [] }
    else if (name === 'tag') element?.tags.set(attributes.k ?? '', attributes.v ?? '')
    else if (name === 'nd' || name === 'center') {
      if ((element?.points.push(attributes) ?? 0) > MAP_LIMITS.points)
        refuseCount(here(), Infinity, MAP_LIMITS.points, 'points')
    } else if (name === 'remark') parser.on('text', text => void (/error/i.test(text) && refuseUnfinished(text)))
  })
  parser.on('closetag', ({ name }) => {
    depth--
    if (name === 'remark') parser.off('text')
    if (name !== kind) return
    if (element) onElement(element)
    element = undefined
  })
  parser.on('error', error => {
    throw InputError.at(here(), `is not well-formed XML: ${error.message.replace(/^\d+:\d+: /, '')}`)
  })
  let isFirst = true
  for (const piece of pieces) {
    refuseCount(here(), sinceTag, LIMITS.rowCharacters, 'characters in one element')
    sinceTag += piece.length
    parser.write(isFirst ? piece.trimStart() : piece)
    isFirst = false
  }
  parser.close()
}
