// OpenStreetMap's binary format (osmformat.proto), read a block at a time: once for its ways, and once for their nodes.
import { InputError } from '../../../railway/input-error'
import { forEachBlock, Message, textOf } from './pbf-blocks'
import { positionAt, type MapCollector, type Position } from './rail-map'
import type { Tags } from './tags'

const HEADER = { requiredFeatures: 4 }
const BLOCK = { strings: 1, groups: 2, granularity: 17, latOffset: 19, lonOffset: 20 }
const GROUP = { nodes: 1, dense: 2, ways: 3 }
/** Nodes, dense nodes and ways number their fields alike, as far as they share them. */
const ITEM = { id: 1, keys: 2, values: 3, lat: 8, lon: 9, denseTags: 10 }
const WAY = { nodes: 8, lat: 9, lon: 10 }
const KNOWN_FEATURES = new Set(['OsmSchema-V0.6', 'DenseNodes', 'LocationsOnWays'])
const NANO = 1e9

const unzigzag = (value = 0): number => (value % 2 === 1 ? (value + 1) / -2 : value / 2)

class PrimitiveBlock {
  readonly groups: Message[]
  private readonly fields: Message
  private readonly strings: Uint8Array[]
  /** Where the key `railway` stands among the strings, or -1. */
  private readonly railway: number

  constructor(bytes: Buffer) {
    this.fields = new Message(bytes)
    this.groups = this.fields.all(BLOCK.groups).map(group => new Message(group))
    const tables = bytes.includes('railway') ? this.fields.all(BLOCK.strings) : []
    this.strings = tables.flatMap(table => new Message(table).all(1))
    this.railway = this.strings.findIndex(text => text.length === 7 && textOf(text) === 'railway')
  }

  /** Only what belongs to a railway has its tags decoded. */
  railwayTags(keys: number[], values: () => number[]): Tags | undefined {
    if (!keys.includes(this.railway)) return undefined
    return new Map(values().map((value, at) => [textOf(this.strings[keys[at]]), textOf(this.strings[value])]))
  }

  tagsOf(item: Message): Tags | undefined {
    return this.railwayTags(item.packed(ITEM.keys), () => item.packed(ITEM.values))
  }

  position(place: string, lat: number, lon: number): Position {
    const unit = this.fields.number(BLOCK.granularity) ?? 100
    const degrees = (value: number, offset: number): number => ((this.fields.number(offset) ?? 0) + unit * value) / NANO
    return positionAt(place, degrees(lat, BLOCK.latOffset), degrees(lon, BLOCK.lonOffset))
  }
}

export function readPbfMap(pieces: () => Iterable<Uint8Array>, collector: MapCollector): void {
  forEachBlock(pieces(), (type, bytes) => {
    if (type === 'OSMHeader') refuseUnknownFeatures(new Message(bytes))
    else if (type === 'OSMData' && bytes.includes('railway')) readWays(new PrimitiveBlock(bytes), collector)
  })
  forEachBlock(pieces(), (type, bytes) => {
    if (type === 'OSMData') readNodes(new PrimitiveBlock(bytes), collector)
  })
}

function refuseUnknownFeatures(header: Message): void {
  const features = header.all(HEADER.requiredFeatures).map(bytes => textOf(bytes))
  const unknown = features.find(feature => !KNOWN_FEATURES.has(feature))
  if (unknown === undefined) return
  throw InputError.at('', `needs "${unknown.slice(0, 40)}", which is not read; use a plain extract, without history`)
}

function readWays(block: PrimitiveBlock, collector: MapCollector): void {
  for (const bytes of block.groups.flatMap(group => group.all(GROUP.ways))) {
    const way = new Message(bytes)
    const tags = block.tagsOf(way)
    if (!tags) continue
    collector.addWay(tags, () => {
      const [lats, lons] = [way.deltas(WAY.lat), way.deltas(WAY.lon)]
      if (lats.length === 0) return way.deltas(WAY.nodes)
      return lats.map((lat, at) => block.position(`way ${way.number(ITEM.id)}`, lat, lons[at]))
    })
  }
}

function readNodes(block: PrimitiveBlock, collector: MapCollector): void {
  const add = (id: number, lat: number, lon: number, tags: Tags | undefined): void => {
    if (tags || collector.needs(id)) collector.addNode(id, block.position(`node ${id}`, lat, lon), tags)
  }
  for (const group of block.groups) {
    for (const bytes of group.all(GROUP.nodes)) {
      const node = new Message(bytes)
      const [id, lat, lon] = [ITEM.id, ITEM.lat, ITEM.lon].map(field => unzigzag(node.number(field)))
      add(id, lat, lon, block.tagsOf(node))
    }
    for (const bytes of group.all(GROUP.dense)) {
      const dense = new Message(bytes)
      const [ids, lats, lons] = [ITEM.id, ITEM.lat, ITEM.lon].map(field => dense.deltas(field))
      // Keys and values take turns, and a 0 ends each node's.
      const tags = dense.packed(ITEM.denseTags)
      let at = 0
      ids.forEach((id, index) => {
        const [keys, values]: number[][] = [[], []]
        for (; tags[at]; at += 2) {
          keys.push(tags[at])
          values.push(tags[at + 1])
        }
        at++
        add(id, lats[index], lons[index], keys.length > 0 ? block.railwayTags(keys, () => values) : undefined)
      })
    }
  }
}
