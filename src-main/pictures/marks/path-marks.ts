import type { Grip } from '../../railway/adjust/grip'
import type { Project } from '../../railway/model/project'
import { describeTrain } from '../content/describe-train'
import { lookOf } from '../content/drawn-trains'
import type { TrainPath } from '../content/notes'
import type { PathPiece } from '../content/paths'
import type { Emphasis } from '../content/subject'
import type { Frame } from './frame'
import { grown, LineBatches, type Mark, type Pen, type Polyline } from './marks'
import { heatColour, type Palette } from './palette'
import { clipped, distanceToLine, simplified } from './polylines'
import type { Target } from './targets'

export const MASTER_DASH = [5, 4]
export const DIMMED = 0.36
export const CHANGED_WIDTH = 1.7

/** A piece of a path, as far as it is in sight. */
export interface Stroke {
  path: TrainPath
  piece: PathPiece
  line: Polyline
}

export function strokesOf(paths: readonly TrainPath[], frame: Frame): Stroke[] {
  const sight = grown(frame.plot, 0.5)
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
    } else middle.add(path.changed ? { ...pen, width: CHANGED_WIDTH } : pen, line)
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

export function pathTargets(project: Project, strokes: readonly Stroke[], frame: Frame, { heat }: Emphasis): Target[] {
  return strokes.map(({ path, piece, line }) => ({
    shape: { line },
    train: path.train.id,
    grip: path.role === 'replaced' ? undefined : (x, y) => gripOn(path.train.id, piece, frame, x, y),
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

/** An arrival or a departure, or between them the whole path. Where stations are close, most of the line is path. */
function gripOn(train: string, piece: PathPiece, frame: Frame, x: number, y: number): Grip {
  const points = piece.map(point => ({ ...point, at: frame.point(point.time, point.km) }))
  const from = ([px, py]: number[], [ox, oy] = [x, y]): number => Math.hypot(px - ox, py - oy)
  // Of an arrival and a departure at one time, the departure is taken.
  const nearest = points.reduce((best, point) => (from(point.at) <= from(best.at) ? point : best))
  const room = Math.min(...points.filter(({ call }) => call !== nearest.call).map(({ at }) => from(at, nearest.at)))
  return from(nearest.at) <= Math.min(6, room / 4)
    ? { kind: 'time', train, call: nearest.call, field: nearest.event }
    : { kind: 'path', train }
}
