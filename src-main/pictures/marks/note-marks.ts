import { lookOf } from '../content/drawn-trains'
import type { DiagramNote } from '../content/notes'
import type { Emphasis } from '../content/subject'
import type { Frame } from './frame'
import type { LabelSpace } from './label-space'
import { cross, LineBatches, outlineOf, ring, triangle, type Mark, type Polyline, type TextMark } from './marks'
import type { Palette } from './palette'
import { brightTrains, DIMMED } from './path-marks'
import { spotAt, type Drawn, type Target } from './targets'

export const DIVERSION_DASH = [1.5, 3.5]
export const STABLED_PEN = { width: 4, dash: [2, 2] }
export const BUS_PEN = { width: 1.8, dash: [7, 3, 1.5, 3] }
export const GUESSED_TURN_PEN = { width: 1.3, dash: [2, 2] }
const TURN_RISE = 7

export function warningSign(x: number, y: number, palette: Palette): Mark[] {
  const outline = triangle(x, y, 7, 'up')
  return [
    { kind: 'areas', outlines: [outline], fill: palette.warning },
    {
      kind: 'lines',
      lines: [outline, [x, y - 2.5, x, y + 1.5], [x, y + 3, x, y + 4.2]],
      pen: { colour: '#000000', width: 1.2 },
    },
  ]
}

/** The sign of a shunt: a box for the yard, full where stock goes in and empty where it comes out. */
export function yardSign(x: number, y: number, move: 'toYard' | 'fromYard', palette: Palette): Mark[] {
  const outline = outlineOf({ x: x - 4, y: y - 4, width: 8, height: 8 })
  return [
    { kind: 'areas', outlines: [outline], fill: move === 'toYard' ? palette.ink : palette.paper },
    { kind: 'lines', lines: [outline], pen: { colour: palette.ink, width: 1.3 } },
  ]
}

export function drawNotes(notes: readonly DiagramNote[], frame: Frame, space: LabelSpace, emphasis: Emphasis): Drawn {
  const { palette } = emphasis
  const bright = brightTrains(emphasis)
  const lines = new LineBatches()
  const signs: Mark[] = []
  const targets: Target[] = []
  const captions: TextMark[][] = []
  for (const note of notes) {
    const { kind, path, from, to, side } = note
    if (!frame.time.shows(from.time, to.time)) continue
    if (!frame.distance.shows(Math.min(from.km, to.km), Math.max(from.km, to.km))) continue
    const [begin, end] = [frame.time.pixel(from.time), frame.time.pixel(to.time)]
    const level = frame.distance.pixel(from.km)
    const line: Polyline = [...frame.point(from.time, from.km), ...frame.point(to.time, to.km)]
    const opacity = bright.size > 0 && !bright.has(path.train.id) ? DIMMED : undefined
    const { colour } = lookOf(path, palette)
    let [x, y] = [(line[0] + line[2]) / 2, (line[1] + line[3]) / 2]
    let shape = spotAt(x, y, 6)

    if (kind === 'wait') {
      lines.add({ colour: palette.warning, width: 7, opacity: opacity ?? 0.4 }, line)
      signs.push(...warningSign(x, y, palette))
    } else if (kind === 'cancelled') {
      lines.add({ colour: palette.conflict, width: 1.5, opacity }, ...cross(x, y, 3.5))
    } else if (kind === 'diversion') {
      lines.add({ colour, width: 2, dash: DIVERSION_DASH, opacity }, line)
      lines.add({ colour, width: 1.5, opacity }, ring(line[0], line[1], 3), ring(line[2], line[3], 3))
      if (from !== to) shape = { line }
    } else if (kind === 'turn') {
      const [top, shoulder] = [level + side * TURN_RISE, Math.min(4, (end - begin) / 2)]
      const arch = [
        [begin, level],
        [begin + shoulder, top],
        [end - shoulder, top],
        [end, level],
      ]
      shape = { line: arch.flatMap(([along, across]) => frame.orient(along, across)) }
      lines.add({ colour, opacity, ...(note.isGuess ? GUESSED_TURN_PEN : { width: 1.8 }) }, shape.line)
    } else if (kind === 'bus') {
      lines.add({ colour: palette.ink, ...BUS_PEN, opacity }, line)
      shape = { line }
    } else if (kind === 'stabled') {
      const across = level + side * TURN_RISE
      shape = { line: [...frame.orient(begin, across), ...frame.orient(end, across)] }
      lines.add({ colour, ...STABLED_PEN, opacity }, shape.line)
      lines.add({ colour, width: 1.8, opacity }, [...frame.orient(begin, level), ...frame.orient(begin, across)])
      ;[x, y] = frame.orient(begin, across + side * 10)
    } else {
      ;[x, y] = frame.orient(begin, level + side * TURN_RISE)
      signs.push(...yardSign(x, y, kind, palette))
      shape = spotAt(x, y, 6)
    }

    if ('spot' in shape) space.reserve(x, y)
    targets.push({ shape, train: path.train.id, describe: () => note.details })
    if (note.label === undefined || opacity !== undefined) continue
    const style = { text: note.label, y, colour: palette.ink, size: 10, halo: palette.paper }
    captions.push([
      { kind: 'text', ...style, x: x + 12, align: 'left' },
      { kind: 'text', ...style, x: x - 12, align: 'right' },
      { kind: 'text', ...style, x, y: y + 15, align: 'center' },
    ])
  }
  // Only now does every sign have its room.
  const labels = captions.flatMap(choices => choices.find(choice => space.claim(choice)) ?? [])
  return { marks: [...lines.marks, ...signs, ...labels], targets }
}
