// The trains' lines, numbers and minute digits.
import type { Project } from '../project'
import { MINUTE } from '../time'
import { describeTrain } from './describe-train'
import type { TrainPath } from './diagram-notes'
import { lookOf } from './drawn-trains'
import type { Frame } from './frame'
import { Crowding, type LabelSpace } from './label-space'
import { grown, LineBatches, shortened, textWidth, type Mark, type Pen, type Polyline, type TextMark } from './marks'
import { heatColour, type Palette } from './palette'
import type { PathPoint, Piece } from './paths'
import { clipped, distanceToLine, lengthOf, pointAlong, simplified } from './polylines'
import type { Emphasis } from './subject'
import type { Target } from './targets'

export const MASTER_DASH = [5, 4]
export const DIMMED = 0.36
const LABEL_SIZE = 10
const MOST_CROWDING = 0.8
/** Letters are rendered afresh for every new angle, so few are used. */
const ANGLE_STEP = Math.PI / 60
/** Where along a line its number is tried. */
const LABEL_SHARES = [0.3, 0.6, 0.12, 0.8, 0.45, 0.92]

/** A piece of a path, as far as it is in sight. */
export interface Stroke {
  path: TrainPath
  piece: Piece
  line: Polyline
}

export function strokesOf(paths: readonly TrainPath[], frame: Frame): Stroke[] {
  const sight = grown(frame.plot, 2)
  const strokes: Stroke[] = []
  for (const path of paths) {
    for (const piece of path.pieces) {
      if (!frame.time.shows(piece[0].time, piece[piece.length - 1].time)) continue
      const whole: Polyline = []
      for (const { time, km } of piece) {
        if (frame.swapped) whole.push(frame.distance.pixel(km), frame.time.pixel(time))
        else whole.push(frame.time.pixel(time), frame.distance.pixel(km))
      }
      for (const line of clipped(simplified(whole, 0.3), sight)) strokes.push({ path, piece, line })
    }
  }
  return strokes
}

/** The trains that stay bright while the rest dim. Empty if all do. */
export function brightTrains({ train, highlights = [] }: Emphasis): Set<string> {
  return new Set([train, ...highlights.map(highlight => highlight.train)].filter(id => id !== undefined))
}

export function penOf(path: Pick<TrainPath, 'role' | 'rank'>, palette: Palette): Pen {
  const { colour, weight, dash } = lookOf(path, palette)
  return path.role === 'replaced'
    ? { colour, width: 1, dash: MASTER_DASH, opacity: 0.75 }
    : { colour, width: weight, dash }
}

export function pathMarks(strokes: readonly Stroke[], frame: Frame, emphasis: Emphasis): Mark[] {
  const { palette, heat } = emphasis
  const bright = brightTrains(emphasis)
  const [back, middle, rims, front] = Array.from({ length: 4 }, () => new LineBatches())
  for (const { path, line } of strokes) {
    const pen = { ...penOf(path, palette), ...(heat && { colour: palette.heat[0] }) }
    const replaced = path.role === 'replaced'
    const isBright = bright.has(path.train.id)
    if (bright.size > 0 && !isBright) back.add({ ...pen, opacity: DIMMED }, line)
    else if (replaced) back.add(isBright ? { ...pen, width: 1.5, opacity: 1 } : pen, line)
    else if (isBright || path.role === 'extra') {
      const width = Math.max(pen.width, 2) + (isBright ? 0.6 : 0)
      rims.add({ colour: palette.paper, width: width + 2, opacity: 0.8 }, line)
      front.add({ ...pen, width }, line)
    } else middle.add(path.changed ? { ...pen, width: pen.width + 0.8 } : pen, line)
  }
  return [...back.marks, ...middle.marks, ...rims.marks, ...front.marks, ...heatMarks(strokes, frame, emphasis)]
}

function heatMarks(strokes: readonly Stroke[], frame: Frame, { heat, palette }: Emphasis): Mark[] {
  if (!heat || heat.max <= 0) return []
  const batches = new LineBatches()
  for (const { path, piece } of new Map(strokes.map(stroke => [stroke.piece, stroke])).values()) {
    const values = path.role === 'replaced' ? undefined : heat.runs.get(path.train.id)
    piece.forEach((from, at) => {
      const [to, value] = [piece.at(at + 1), values?.[from.call]]
      if (from.event === 'arrival' || !to || !value || !frame.time.shows(from.time, to.time)) return
      const pen = { colour: heatColour(palette, value / heat.max), width: 2.5 }
      batches.add(pen, [...frame.point(from.time, from.km), ...frame.point(to.time, to.km)])
    })
  }
  return batches.marks.sort((a, b) => palette.heat.indexOf(a.pen.colour) - palette.heat.indexOf(b.pen.colour))
}

export function trainNumbers(strokes: readonly Stroke[], frame: Frame, space: LabelSpace, emphasis: Emphasis): Mark[] {
  const { palette, heat, onPaper } = emphasis
  const crowding = new Crowding(frame.plot)
  for (const { line } of strokes) crowding.add(line)
  const bright = brightTrains(emphasis)
  const urgency = ({ path }: Stroke): number =>
    bright.has(path.train.id) ? 3 : path.role === 'extra' ? 2 : path.changed ? 1 : 0
  const labels: Mark[] = []
  const running = strokes.filter(({ path }) => path.role !== 'replaced' || bright.has(path.train.id))
  for (const stroke of running.sort((a, b) => urgency(b) - urgency(a))) {
    const { path, line } = stroke
    const dimmed = bright.size > 0 && !bright.has(path.train.id)
    const bold = urgency(stroke) >= 2 && path.role !== 'replaced'
    const size = bold ? LABEL_SIZE + 2 : LABEL_SIZE
    const colour = dimmed ? palette.strongRule : heat ? palette.mutedInk : lookOf(path, palette).colour
    const style = { text: shortened(path.train.id, size, 140), colour, size, bold, halo: palette.paper }
    const length = lengthOf(line)
    // A number that hides other trains, and could be any of theirs, is worse than none. A zoom brings it out.
    const tolerable = urgency(stroke) >= 2 ? Infinity : MOST_CROWDING * (urgency(stroke) + (onPaper ? 2 : 1))
    const choice = LABEL_SHARES.flatMap(share => labelAlong(line, length, share, style) ?? [])
      .map(label => ({ label, crowded: crowding.under(label) }))
      .filter(({ crowded }) => crowded <= tolerable)
      .sort((a, b) => Math.round(2 * a.crowded) - Math.round(2 * b.crowded))
      .find(({ label }) => space.claim(label, onPaper ? 1 : 4))
    if (choice) labels.push(choice.label)
  }
  return labels
}

type LabelStyle = Pick<TextMark, 'text' | 'colour' | 'size' | 'bold' | 'halo'>

function labelAlong(line: Polyline, length: number, share: number, style: LabelStyle): TextMark | undefined {
  const width = textWidth(style.text, style.size)
  if (length < width) return undefined
  const start = (length - width) * share
  const from = pointAlong(line, start)
  const to = pointAlong(line, start + width)
  if ((to.x - from.x) ** 2 + (to.y - from.y) ** 2 < (0.9 * width) ** 2) return undefined
  const angle = Math.round(Math.atan((to.y - from.y) / (to.x - from.x)) / ANGLE_STEP) * ANGLE_STEP
  const { text, colour, size, bold, halo } = style
  const lift = size / 2 + (bold ? 3 : 1.5)
  const x = (from.x + to.x) / 2 + lift * Math.sin(angle)
  const y = (from.y + to.y) / 2 - lift * Math.cos(angle)
  return { kind: 'text', text, x, y, align: 'center', colour, size, bold, angle, halo }
}

/** As on paper: each time's minutes stand in the sharp angle between the path and the station's line. */
export function minuteDigits(path: TrainPath, frame: Frame, space: LabelSpace, palette: Palette): Mark[] {
  const stopsFirst = (point: PathPoint): number => (path.planned[point.call]?.stop ? 0 : 1)
  const digits = path.pieces.flatMap(piece =>
    piece.flatMap((point, at) => {
      const arrives = point.event === 'arrival'
      const neighbour = piece[arrives ? at - 1 : at + 1] as PathPoint | undefined
      if (!neighbour || (arrives && piece.at(at + 1)?.time === point.time)) return []
      const [x, y] = frame.orient(
        frame.time.pixel(point.time) + (arrives ? -14 : 14),
        frame.distance.pixel(point.km) + Math.sign(neighbour.km - point.km) * (frame.swapped ? 9 : 6),
      )
      const text = String(Math.floor(point.time / MINUTE) % 60).padStart(2, '0')
      const label: TextMark = {
        kind: 'text',
        text,
        x,
        y,
        align: 'center',
        colour: palette.ink,
        size: 10,
        halo: palette.paper,
      }
      return [{ point, label }]
    }),
  )
  return digits
    .sort((a, b) => stopsFirst(a.point) - stopsFirst(b.point))
    .filter(({ label }) => space.claim(label))
    .map(({ label }) => label)
}

export function pathTargets(project: Project, strokes: readonly Stroke[], frame: Frame, { heat }: Emphasis): Target[] {
  return strokes.map(({ path, piece, line }) => ({
    shape: { line },
    train: path.train.id,
    describe(x, y) {
      const pixels = piece.map(({ time, km }) => frame.point(time, km))
      const gaps = pixels.slice(1).map((end, at) => distanceToLine([...pixels[at], ...end], x, y))
      const reaches = pixels.map(([px, py]) => Math.hypot(px - x, py - y))
      const nearest = Math.min(...reaches)
      const point = nearest <= 6 ? piece[reaches.indexOf(nearest)] : piece[gaps.indexOf(Math.min(...gaps))]
      const where = nearest <= 6 || point.event === 'arrival' ? 'call' : 'run'
      const details = describeTrain(project, path, point.call, where)
      const value = heat?.runs.get(path.train.id)?.[point.call]
      if (heat && value !== undefined) details.lines.push(`${heat.label}: ${Number(value.toFixed(1))}`)
      return details
    },
  }))
}
