// Train numbers along the paths, and minute digits at the stations. Greedy, the more important first: each number is
// tried at a few places along its line and takes the least crowded that is free, or is left out.
import { MINUTE } from '../../railway/calendar/time'
import { nameOf } from '../../railway/model/names'
import { lookOf } from '../content/drawn-trains'
import type { TrainPath } from '../content/notes'
import type { PathPoint } from '../content/paths'
import type { Emphasis } from '../content/subject'
import type { Frame } from '../marks/frame'
import { Crowding, type LabelSpace } from '../marks/label-space'
import { shortened, textWidth, type Polyline, type TextMark } from '../marks/marks'
import type { Palette } from '../marks/palette'
import { brightTrains, type Stroke } from '../marks/path-marks'
import { distanceToLine, lengthOf, pointAlong } from '../marks/polylines'

const SIZE = 10
const MOST_CROWDING = 0.8
/** Letters are rendered afresh for every new angle, so few are used. */
const ANGLE_STEP = Math.PI / 60
/** Where along a line its number is tried. */
const SHARES = [0.3, 0.6, 0.12, 0.8, 0.45, 0.92]

type Style = Pick<TextMark, 'text' | 'colour' | 'size' | 'bold' | 'halo'>

/** Room goes to the numbers of the trains that stand out, then to the digits, then to the other numbers. */
export function pathLabels(
  strokes: readonly Stroke[],
  frame: Frame,
  namedStations: ReadonlySet<string>,
  space: LabelSpace,
  emphasis: Emphasis,
): TextMark[] {
  const { palette, heat, onPaper } = emphasis
  const bright = brightTrains(emphasis)
  const crowding = new Crowding(frame.plot)
  for (const { line } of strokes) crowding.add(line)
  const standsOut = ({ path }: Stroke): boolean => bright.has(path.train.id) || path.role === 'extra'

  const numberOf = (stroke: Stroke): TextMark[] => {
    const { path, line } = stroke
    const dimmed = bright.size > 0 && !bright.has(path.train.id)
    const bold = standsOut(stroke)
    const size = bold ? SIZE + 2 : SIZE
    const colour = dimmed ? palette.strongRule : heat ? palette.mutedInk : lookOf(path, palette).colour
    const style = { text: shortened(nameOf(path.train), size, 140), colour, size, bold, halo: palette.paper }
    // A number that hides other trains, and could be any of theirs, is worse than none. A zoom brings it out.
    const tolerable = bold ? Infinity : MOST_CROWDING * (onPaper || path.changed ? 2 : 1)
    const length = lengthOf(line)
    const choice = SHARES.flatMap(share => labelAlong(line, length, share, style) ?? [])
      .map(label => ({ label, crowded: crowding.under(label) }))
      .filter(({ crowded }) => crowded <= tolerable)
      .sort((a, b) => Math.round(2 * a.crowded) - Math.round(2 * b.crowded))
      .find(({ label }) => space.claim(label, onPaper || bold ? 1 : 4))
    return choice ? [choice.label] : []
  }

  const running = strokes.filter(({ path }) => path.role !== 'replaced')
  const timed = new Set(
    running.map(({ path }) => path).filter(path => path.train.id === emphasis.train || (onPaper && path.extra)),
  )
  const others = running
    .filter(stroke => !standsOut(stroke))
    .sort((a, b) => Number(b.path.changed) - Number(a.path.changed))
  const prominent = running.filter(standsOut)
  const isFree = (digits: TextMark): boolean =>
    prominent.every(({ line }) => distanceToLine(line, digits.x, digits.y) > SIZE / 2) && space.claim(digits)
  const first = [
    ...prominent.flatMap(numberOf),
    ...[...timed]
      .flatMap(path => minuteDigits(path, frame, namedStations, palette))
      .flatMap(choices => choices.find(isFree) ?? []),
  ]
  for (const { line } of prominent) space.add(line)
  return [...first, ...others.flatMap(numberOf)]
}

function labelAlong(line: Polyline, length: number, share: number, style: Style): TextMark | undefined {
  const { text, colour, size, bold, halo } = style
  const width = textWidth(text, size)
  if (length < width) return undefined
  const start = (length - width) * share
  const from = pointAlong(line, start)
  const to = pointAlong(line, start + width)
  if ((to.x - from.x) ** 2 + (to.y - from.y) ** 2 < (0.9 * width) ** 2) return undefined
  const angle = Math.round(Math.atan((to.y - from.y) / (to.x - from.x)) / ANGLE_STEP) * ANGLE_STEP
  const lift = size / 2 + (bold ? 3 : 1.5)
  const x = (from.x + to.x) / 2 + lift * Math.sin(angle)
  const y = (from.y + to.y) / 2 - lift * Math.cos(angle)
  return { kind: 'text', text, x, y, align: 'center', colour, size, bold, angle, halo }
}

/**
 * Two places for each time's minutes: in the sharp angle between the path and the station's line, and across that line.
 * Stops come first.
 */
function minuteDigits(
  path: TrainPath,
  frame: Frame,
  namedStations: ReadonlySet<string>,
  palette: Palette,
): TextMark[][] {
  const [halfAlongTime, halfAlongDistance] = frame.orient(7, 5.5)
  const stops: TextMark[][] = []
  const passes: TextMark[][] = []
  for (const piece of path.pieces) {
    piece.forEach((point, at) => {
      const arrives = point.event === 'arrival'
      const neighbour = piece[arrives ? at - 1 : at + 1] as PathPoint | undefined
      const { stop, station } = path.planned[point.call]
      const stands = path.revised[point.call].arrival !== path.revised[point.call].departure
      if (!neighbour || (arrives && !stands) || !(stop || stands || namedStations.has(station))) return
      const [alongTime, alongDistance] = [frame.time.pixel(point.time), frame.distance.pixel(point.km)]
      const slope =
        (frame.time.pixel(neighbour.time) - alongTime) / (frame.distance.pixel(neighbour.km) - alongDistance)
      const clearOfLine = Math.min(Math.abs(slope) * 2 * halfAlongDistance, 13) + halfAlongTime + 1
      const side = Math.sign(neighbour.km - point.km) * halfAlongDistance
      const text = String(Math.floor(point.time / MINUTE) % 60).padStart(2, '0')
      const choices = [
        frame.orient(alongTime + (arrives ? -clearOfLine : clearOfLine), alongDistance + side),
        frame.orient(alongTime, alongDistance - 1.5 * side),
      ].map(([x, y]): TextMark => ({
        kind: 'text',
        text,
        x,
        y,
        align: 'center',
        colour: palette.ink,
        size: SIZE,
        halo: palette.paper,
      }))
      const digits = stop || stands ? stops : passes
      digits.push(choices)
    })
  }
  return [...stops, ...passes]
}
