// Which track of a corridor lies beside which, and which goes on as which. A lane counts tracks down from the middle of
// the line, where the tracks that are normal for the corridor's own direction come first.
import type { Section, Station } from '../../railway/model/project'
import type { Corridor } from '../content/corridor'

export interface Lane {
  track: string
  lane: number
  /** Along the corridor (1), against it (-1), or either way (0). */
  way: number
}

export interface CorridorLanes {
  stations: Lane[][]
  sections: Lane[][]
}

export function lanesOf({ points, sections }: Corridor): CorridorLanes {
  const lines = sections.map((section, at) => sectionLanes(section, section.from === points[at].station.id))
  const stations = points.map(({ station }, at) => {
    const [before = [], after = []] = [lines[at - 1], lines[at]]
    return stationLanes(station, before.length > after.length ? before : after)
  })
  return { stations, sections: lines }
}

function sectionLanes({ tracks }: Section, isForward: boolean): Lane[] {
  const ways = tracks.map(({ id, normal }) => ({
    track: id,
    way: !normal ? 0 : (normal === 'forward') === isForward ? 1 : -1,
  }))
  // Each direction's first track lies outermost, so that a pair more opens up in the middle.
  const sorted = [
    ...ways.filter(({ way }) => way > 0),
    ...ways.filter(({ way }) => way === 0),
    ...ways.filter(({ way }) => way < 0).reverse(),
  ]
  return sorted.map((entry, index) => ({ ...entry, lane: index - (sorted.length - 1) / 2 }))
}

/** The line goes on through the tracks that share its ids, or else the first ones. The others are loops on both sides. */
function stationLanes({ tracks }: Station, line: Lane[]): Lane[] {
  const whole = tracks.filter(({ partOf }) => partOf === undefined).map(({ id }) => id)
  const others = whole.filter(id => line.every(({ track }) => track !== id))
  const lanes = line.flatMap(({ track, lane }): Lane[] => {
    const own = whole.includes(track) ? track : others.shift()
    return own === undefined ? [] : [{ track: own, lane, way: 0 }]
  })
  const edge = (line.length - 1) / 2
  others.forEach((track, at) =>
    lanes.push({ track, lane: (at % 2 === 0 ? 1 : -1) * (edge + 1 + Math.floor(at / 2)), way: 0 }),
  )
  return lanes.sort((a, b) => a.lane - b.lane)
}

export function nearestLane(lanes: Lane[], lane: number): Lane {
  return lanes.reduce((best, other) => (Math.abs(other.lane - lane) < Math.abs(best.lane - lane) ? other : best))
}
