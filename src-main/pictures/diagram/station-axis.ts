// The distance axis. Names are chosen greedily, the more important first, and keep a line's height apart. The choice
// depends on the zoom and not on the pan.
import type { Place } from '../../railway/rules/fault'
import type { Corridor, CorridorPoint } from '../content/corridor'
import type { Frame } from '../marks/frame'
import { LineBatches, shortened, textWidth, type Mark, type Polyline } from '../marks/marks'
import type { Palette } from '../marks/palette'
import { sharp } from '../marks/time-axis'

const SIZE = 11
const TRACK_STRIP = 20
const MOST_TRACKS_DRAWN = 4
const SLANT = -Math.PI / 3

/** The points that have room for a label, the more important first served. */
export function labelledPoints(corridor: Corridor, frame: Frame, selected?: Place): Set<CorridorPoint> {
  const rank = ({ station, importance }: CorridorPoint): number =>
    selected?.kind === 'station' && station.id === selected.id ? Number.MAX_VALUE : Math.min(importance, 1e6)
  const labelled = new Set<CorridorPoint>()
  const room = (frame.swapped ? 14 : 12) / frame.distance.pixelsPerUnit
  const gaps = corridor.points.flatMap(({ minor, km }, at) => (minor ? [km - corridor.points[at - 1].km] : []))
  // All or none: every other block point would read as if the rest were missing.
  const showsMinor = gaps.filter(gap => gap >= 1.2 * room).length * 2 > gaps.length
  // Points out of sight take part, so that labels do not flicker in a pan.
  for (const point of corridor.points.toSorted((a, b) => rank(b) - rank(a))) {
    if (point.minor && !showsMinor && rank(point) < Number.MAX_VALUE) continue
    if ([...labelled].every(other => Math.abs(other.km - point.km) >= room)) labelled.add(point)
  }
  return labelled
}

export function stationGrid(corridor: Corridor, frame: Frame, labelled: Set<CorridorPoint>, palette: Palette): Mark[] {
  const batches = new LineBatches()
  for (const point of corridor.points) {
    if (!frame.distance.shows(point.km) || (point.minor && !labelled.has(point))) continue
    const at = sharp(frame.distance.pixel(point.km))
    const colour = labelled.has(point) && !point.minor ? palette.rule : palette.faintRule
    batches.add({ colour, width: 1 }, [...frame.orient(frame.time.start, at), ...frame.orient(frame.time.end, at)])
  }
  return batches.marks
}

/** How high the names stand over a plot whose stations run across. */
export function slantedAxisHeight({ points }: Corridor): number {
  const longest = Math.max(0, ...points.map(({ station, minor }) => textWidth(minor ? station.id : station.name, SIZE)))
  return Math.ceil(TRACK_STRIP + 8 + Math.min(longest, 110) * Math.sin(-SLANT))
}

/** Beside the plot: a line for each track of each section, a tick for each timing point, and the names. */
export function stationAxis(
  corridor: Corridor,
  frame: Frame,
  labelled: Set<CorridorPoint>,
  palette: Palette,
  selected?: Place,
): Mark[] {
  const { distance } = frame
  const middle = sharp(frame.time.start - TRACK_STRIP / 2)
  const inPlot = (km: number): number => Math.min(Math.max(distance.pixel(km), distance.start), distance.end)
  const tick = (km: number, reach: number): Polyline => [
    ...frame.orient(middle - reach, sharp(distance.pixel(km))),
    ...frame.orient(middle + reach, sharp(distance.pixel(km))),
  ]
  const batches = new LineBatches()
  corridor.sections.forEach((section, index) => {
    const [from, to] = [corridor.points[index].km, corridor.points[index + 1].km]
    if (!distance.shows(from, to)) return
    const count = Math.min(section.tracks.length, MOST_TRACKS_DRAWN)
    const isSelected = selected?.kind === 'section' && selected.id === section.id
    const pen = isSelected ? { colour: palette.accent, width: 2 } : { colour: palette.ink, width: 1 }
    for (let track = 0; track < count; track++) {
      const at = middle + (2 * track - count + 1) * 2
      batches.add(pen, [...frame.orient(at, inPlot(from)), ...frame.orient(at, inPlot(to))])
    }
  })
  const names: Mark[] = []
  for (const point of corridor.points.filter(({ km }) => distance.shows(km))) {
    batches.add({ colour: palette.mutedInk, width: 1 }, tick(point.km, point.minor ? 2 : 7))
    const isSelected = selected?.kind === 'station' && selected.id === point.station.id
    if (labelled.has(point)) names.push(nameOf(point, frame, palette, isSelected))
  }
  return [...batches.marks, ...names]
}

function nameOf({ station, km, minor }: CorridorPoint, frame: Frame, palette: Palette, isSelected: boolean): Mark {
  const at = frame.time.start - TRACK_STRIP - 2
  const [x, y] = frame.orient(at, frame.distance.pixel(km))
  const size = minor ? SIZE - 1 : SIZE
  const room = frame.swapped ? at / Math.sin(-SLANT) : at
  // A shortened name would lose what tells "… block 1" from "… block 2".
  const name = minor && textWidth(station.name, size) > room ? station.id : station.name
  return {
    kind: 'text',
    text: shortened(name, size, room),
    x,
    y,
    align: frame.swapped ? 'left' : 'right',
    angle: frame.swapped ? SLANT : undefined,
    colour: isSelected ? palette.accent : minor ? palette.mutedInk : palette.ink,
    size,
    bold: isSelected,
  }
}
