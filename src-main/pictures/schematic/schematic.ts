// A corridor's tracks, loops and crossovers in pixels, not to scale, and broken into rows as text is into lines.
import type { Guess } from '../../railway/model/guesses'
import { sectionLength, type Network } from '../../railway/routes/routes'
import type { Place } from '../../railway/rules/fault'
import type { Corridor } from '../content/corridor'
import { shortened, textWidth, type Polyline } from '../marks/marks'
import { lanesAt, placeAt } from './chosen-stretch'
import { nearestLane, type CorridorLanes, type Lane } from './lanes'

export interface SchematicTrack {
  track: string
  y: number
  from: number
  to: number
  /** Its id, with its normal direction or its length. */
  label: string
  hasPlatform: boolean
  isGuess: boolean
}

/** A station or a section. Its heights count from the middle of the line, and its widths from its left edge. */
export interface SchematicCell {
  position: number
  place: Place
  caption: string
  width: number
  tracks: SchematicTrack[]
  /** From the line's tracks to a station's. */
  leads: Polyline[]
  crossovers: Polyline[]
  areCrossoversGuessed: boolean
}

export interface SchematicRow {
  cells: SchematicCell[]
  /** Of the outermost tracks. */
  top: number
  bottom: number
}

export const LANE_HEIGHT = 21
export const CAPTION_SIZE = 12
const WIDTH = { section: 58, track: 50, lead: 14, crossover: 18, caption: 130 }
/** A great terminus would fill the sheet. Its other tracks are in its table. */
const MOST_LANES = 9
const ARROWS = ['◂', '', '▸']

export function schematicRows(
  network: Network,
  corridor: Corridor,
  lanes: CorridorLanes,
  guesses: readonly Guess[],
  width: number,
): SchematicRow[] {
  const rows: SchematicCell[][] = []
  let room = 0
  for (let position = 0; position < 2 * corridor.points.length - 1; position++) {
    const place = placeAt(corridor, position)
    const own = guesses.filter(guess => guess.place.id === place.id && guess.place.kind === place.kind)
    const cell = {
      position,
      place,
      ...(position % 2 === 0 ? stationCell : sectionCell)({ network, corridor, lanes, position, guesses: own }),
    }
    if (cell.width > room) {
      rows.push([])
      room = width
    }
    rows[rows.length - 1].push(cell)
    room -= cell.width
  }
  return rows.map(cells => {
    const heights = cells.flatMap(({ tracks }) => tracks.map(({ y }) => y))
    return { cells, top: Math.min(...heights), bottom: Math.max(...heights) }
  })
}

interface CellSource {
  network: Network
  corridor: Corridor
  lanes: CorridorLanes
  position: number
  guesses: Guess[]
}

type CellShape = Omit<SchematicCell, 'position' | 'place'>

const heightOf = ({ lane }: Lane): number => lane * LANE_HEIGHT

function sectionCell({ network, corridor, lanes, position, guesses }: CellSource): CellShape {
  const km = sectionLength(network, corridor.sections[position >> 1])
  const tracks = lanesAt(lanes, position).map(lane => ({
    track: lane.track,
    y: heightOf(lane),
    from: 0,
    to: WIDTH.section,
    label: `${shortened(lane.track, 10, 36)} ${ARROWS[lane.way + 1]}`.trim(),
    hasPlatform: false,
    isGuess: guesses.some(({ track }) => track === lane.track),
  }))
  return {
    caption: km === undefined ? '' : `${km.toFixed(1)} km`,
    width: WIDTH.section,
    tracks,
    leads: [],
    crossovers: [],
    areCrossoversGuessed: false,
  }
}

function stationCell({ corridor, lanes, position, guesses }: CellSource): CellShape {
  const { station, minor } = corridor.points[position >> 1]
  const here = lanesAt(lanes, position).filter(({ lane }) => Math.abs(lane) < MOST_LANES / 2)
  const hidden = lanesAt(lanes, position).length - here.length
  const [before, after] = [position - 1, position + 1].map(other => lanesAt(lanes, other) as Lane[] | undefined)
  const caption = shortened(station.name, CAPTION_SIZE, WIDTH.caption) + (hidden > 0 ? ` (+${hidden} tracks)` : '')
  const crosses = (line: Lane[] = []): boolean => station.switches && station.crossovers !== false && line.length > 1
  const throat = (line: Lane[] | undefined): number =>
    line ? WIDTH.lead + (crosses(line) ? WIDTH.crossover + 4 : 0) : 4
  const middle = station.tracks.some(({ length }) => length < Infinity) ? WIDTH.track + 14 : WIDTH.track
  const width = Math.ceil(Math.max(throat(before) + middle + throat(after), textWidth(caption, CAPTION_SIZE) + 6))
  const [from, to] = [throat(before), width - throat(after)]

  const leads: Polyline[] = []
  const crossovers: Polyline[] = []
  for (const [line, edge, inner] of [
    [before, 0, from],
    [after, width, to],
  ] as const) {
    if (!line) continue
    const inward = Math.sign(inner - edge)
    const fork = inner - inward * WIDTH.lead
    const joined = [
      ...here.map(lane => [nearestLane(line, lane.lane), lane]),
      ...line.map(lane => [lane, nearestLane(here, lane.lane)]),
    ]
    for (const [a, b] of joined) leads.push([edge, heightOf(a), fork, heightOf(a), inner, heightOf(b)])
    const [x1, x2] = [edge + inward * 2, fork - inward * 2]
    for (let at = 1; crosses(line) && at < line.length; at++) {
      const [y1, y2] = [heightOf(line[at - 1]), heightOf(line[at])]
      crossovers.push([x1, y1, x2, y2], [x1, y2, x2, y1])
    }
  }
  const tracks = here.map(lane => {
    const { length = Infinity, platform = true } = station.tracks.find(({ id }) => id === lane.track) ?? {}
    const label = [shortened(lane.track, 10, 36), ...(length < Infinity ? [`${length} m`] : [])].join(' · ')
    return {
      track: lane.track,
      y: heightOf(lane),
      from,
      to,
      label,
      hasPlatform: platform && !minor,
      isGuess: guesses.some(({ track }) => track === lane.track),
    }
  })
  return {
    caption,
    width,
    tracks,
    leads,
    crossovers,
    areCrossoversGuessed: guesses.some(({ what }) => what === 'crossover'),
  }
}
