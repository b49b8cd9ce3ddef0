// Slow zones, and the notes on driving. What every train has is drawn only for the selected one.
import type { Project } from '../../railway/model/project'
import { spansOf, type Corridor } from '../content/corridor'
import { lookOf } from '../content/drawn-trains'
import type { DrivingNote } from '../content/driving-notes'
import { describeZone, zoneLabel, type ShownZone } from '../content/slow-zones'
import type { Emphasis } from '../content/subject'
import { gripOn } from './closure-marks'
import type { Frame } from './frame'
import type { LabelSpace } from './label-space'
import {
  cross,
  grown,
  LineBatches,
  outlineOf,
  overlap,
  ring,
  textWidth,
  type Box,
  type Mark,
  type Polyline,
  type TextMark,
} from './marks'
import type { Palette } from './palette'
import { brightTrains, DIMMED } from './path-marks'
import { spotAt, type Drawn } from './targets'

const LINK_RISE = 12
const ZONE_DOTS = [1.5, 2.5]

export function zoneBox(box: Box, palette: Palette, isFilled = true): Mark[] {
  const outline = outlineOf(box)
  const edge: Mark = { kind: 'lines', lines: [outline], pen: { colour: palette.slow, width: 1.6, dash: ZONE_DOTS } }
  return isFilled ? [{ kind: 'areas', outlines: [outline], fill: palette.slow, opacity: 0.13 }, edge] : [edge]
}

/** Inside the box where it fits, or else above or below. */
export function zoneCaption(zone: ShownZone, box: Box, space: LabelSpace, palette: Palette): TextMark | undefined {
  const text = zoneLabel(zone)
  const fits = box.height >= 13 && box.width >= textWidth(text, 10)
  const style = { kind: 'text', text, colour: palette.slow, size: 10, bold: true, halo: palette.paper } as const
  const inside = fits ? [0.5, 0.75].map(share => box.y + box.height * share) : []
  return [...inside, box.y + box.height + 8, box.y - 8]
    .map((y): TextMark => ({ ...style, x: box.x + box.width / 2, y, align: 'center' }))
    .find(choice => space.claim(choice))
}

export function drawZones(
  project: Project,
  zones: readonly ShownZone[],
  corridor: Corridor,
  frame: Frame,
  space: LabelSpace,
  palette: Palette,
): Drawn & { labels: Mark[] } {
  const drawn: ReturnType<typeof drawZones> = { marks: [], labels: [], targets: [] }
  const named = new Set<string>()
  for (const zone of zones) {
    const place = { kind: 'section', id: zone.section } as const
    for (const span of spansOf(corridor, place)) {
      const box = overlap(frame.box({ from: zone.from, to: zone.until }, span, 2), grown(frame.plot, 3))
      if (!box) continue
      // Beside works it has the closure's own box, so it goes round that.
      const isBeside = zone.kind === 'closure'
      drawn.marks.push(...zoneBox(isBeside ? grown(box, 2.5) : box, palette, !isBeside))
      const time = { from: zone.from, to: zone.until }
      drawn.targets.push({
        shape: { area: box },
        place,
        ...(zone.kind !== 'closure' &&
          !zone.isAccepted && { closure: zone.id, grip: (x, y) => gripOn(zone.id, time, true, frame, x, y) }),
        describe: () => describeZone(project, zone),
      })
      const caption = named.has(zone.id) ? undefined : zoneCaption(zone, box, space, palette)
      if (!caption) continue
      named.add(zone.id)
      drawn.labels.push(caption)
    }
  }
  return drawn
}

/** A run on the wrong line is hollow. */
export function hollowLines(lines: Polyline[], colour: string, palette: Palette, opacity?: number): Mark[] {
  return [
    { kind: 'lines', lines, pen: { colour, width: 4.4, opacity } },
    { kind: 'lines', lines, pen: { colour: palette.paper, width: 1.8 } },
  ]
}

/** From an arrival by way of `apex` to a departure. */
export function linkMarks(
  kind: 'kept' | 'held' | 'broken',
  line: Polyline,
  palette: Palette,
  opacity?: number,
): Mark[] {
  const colour = kind === 'broken' ? palette.conflict : palette.ink
  const dots = [ring(line[0], line[1], 2.2), ring(line[4], line[5], 2.2)]
  const pen = { colour, width: kind === 'held' ? 1.9 : 1.2, opacity }
  return [
    { kind: 'lines', lines: [line], pen: { ...pen, dash: kind === 'held' ? undefined : [2, 2] } },
    { kind: 'areas', outlines: dots, fill: colour, opacity },
    ...(kind === 'broken'
      ? [{ kind: 'lines' as const, lines: cross(line[2], line[3], 3.5), pen: { ...pen, width: 1.7 } }]
      : []),
  ]
}

export function windowBox(box: Box, palette: Palette): Mark[] {
  return [
    { kind: 'areas', outlines: [outlineOf(box)], fill: palette.extra, opacity: 0.2 },
    { kind: 'lines', lines: [outlineOf(box)], pen: { colour: palette.extra, width: 1.2, dash: [4, 3] } },
  ]
}

export function shownNotes(notes: readonly DrivingNote[], emphasis: Emphasis): DrivingNote[] {
  const bright = brightTrains(emphasis)
  return notes.filter(({ kind, trains }) => {
    const isDetail = kind === 'kept' || kind === 'slowed' || (kind === 'window' && !emphasis.onPaper)
    return !isDetail || trains.some(({ train }) => bright.has(train.id))
  })
}

export function drawDrivingNotes(
  notes: readonly DrivingNote[],
  frame: Frame,
  space: LabelSpace,
  emphasis: Emphasis,
): Drawn {
  const { palette } = emphasis
  const bright = brightTrains(emphasis)
  const drawn: Drawn = { marks: [], targets: [] }
  const wrong = new LineBatches()
  for (const { kind, trains, from, to, label, details } of notes) {
    if (!frame.time.shows(Math.min(from.time, to.time), Math.max(from.time, to.time))) continue
    if (!frame.distance.shows(Math.min(from.km, to.km), Math.max(from.km, to.km))) continue
    const isBright = trains.some(({ train }) => bright.has(train.id))
    const opacity = bright.size > 0 && !isBright ? DIMMED : undefined
    const [start, end] = [frame.point(from.time, from.km), frame.point(to.time, to.km)]
    let [x, y] = [(start[0] + end[0]) / 2, (start[1] + end[1]) / 2]
    if (kind === 'wrongLine') {
      wrong.add({ colour: lookOf(trains[0], palette).colour, width: 1, opacity }, [...start, ...end])
    } else if (kind === 'slowed') {
      drawn.marks.push({
        kind: 'lines',
        lines: [[...start, ...end]],
        pen: { colour: palette.slow, width: 8, opacity: 0.3 },
      })
    } else if (kind === 'window') {
      const box = frame.box({ from: from.time, to: to.time }, { from: from.km, to: to.km }, 7)
      drawn.marks.push(...windowBox(box, palette))
      drawn.targets.push({ shape: { area: box }, train: trains[0].train.id, describe: () => details })
    } else {
      ;[x, y] = frame.orient(frame.time.pixel((from.time + to.time) / 2), frame.distance.pixel(from.km) - LINK_RISE)
      drawn.marks.push(...linkMarks(kind, [...start, x, y, ...end], palette, opacity))
      space.reserve(x, y)
    }
    if (kind !== 'window')
      drawn.targets.push({ shape: spotAt(x, y, 5), train: trains[0].train.id, describe: () => details })
    if (!isBright || label === undefined) continue
    const style = { kind: 'text', text: label, y, colour: palette.ink, size: 10, halo: palette.paper } as const
    const choices: TextMark[] = [
      { ...style, x: x + 12, align: 'left' },
      { ...style, x: x - 12, align: 'right' },
    ]
    const caption = choices.find(choice => space.claim(choice))
    if (caption) drawn.marks.push(caption)
  }
  drawn.marks.unshift(...wrong.marks.flatMap(({ lines, pen }) => hollowLines(lines, pen.colour, palette, pen.opacity)))
  return drawn
}
