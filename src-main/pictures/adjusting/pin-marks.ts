// Pins as a layer of the diagram and of the occupancy.
import { clockAt } from '../../railway/calendar/clock'
import type { Time } from '../../railway/calendar/time'
import { nameIn } from '../../railway/model/names'
import type { Pin } from '../../railway/model/pins'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { pinnedCall } from '../../railway/rules/driving/pins'
import { spansOf, type Corridor } from '../content/corridor'
import type { PictureSubject } from '../content/subject'
import type { Frame } from '../marks/frame'
import type { LegendEntry } from '../marks/legend'
import { contains, grown, ring, type Mark } from '../marks/marks'
import type { Palette } from '../marks/palette'
import { spotAt, type Drawing, type Target } from '../marks/targets'
import type { OccupancyContent } from '../occupancy/occupancy-content'
import { pinWords } from './pin-words'

/** A pin, at a time and at a distance or a row. */
export interface PinSpot {
  pin: Pin
  time: Time
  across: number
}

const [NEEDLE, HEAD, APART] = [11, 3.5, 22]

/** Its own times, or else when its train is there. */
function timesOfPin(pin: Pin, project: Project, timetable: Timetable): Time[] {
  const stated = [pin.arrival, pin.departure].filter(time => time !== undefined)
  if (stated.length > 0) return stated
  const calls = [timetable, project].map(({ trains }) => {
    const all = trains.find(({ id }) => id === pin.train)?.calls ?? []
    return all.find((_, index) => index === pinnedCall(all, pin))
  })
  return calls.flatMap(call => call?.departure ?? call?.arrival ?? []).slice(0, 1)
}

export function pinsOnDiagram({ project, asked = project, timetable }: PictureSubject, corridor: Corridor): PinSpot[] {
  return asked.pins.flatMap(pin =>
    spansOf(corridor, { kind: 'station', id: pin.station }).flatMap(({ from }) =>
      timesOfPin(pin, project, timetable).map(time => ({ pin, time, across: from })),
    ),
  )
}

export function pinsOnOccupancy(
  { project, asked = project }: PictureSubject,
  { place, bars }: OccupancyContent,
): PinSpot[] {
  return asked.pins.flatMap(pin => {
    const isHere =
      place.kind === 'section' ? pin.line !== undefined : (pin.track ?? pin.arrival ?? pin.departure) !== undefined
    const bar = (isHere ? bars : []).find(({ visits }) =>
      visits.some(({ train, call }) => train.train.id === pin.train && call === pinnedCall(train.revised, pin)),
    )
    return bar ? [{ pin, time: (bar.from + bar.to) / 2, across: bar.row + 0.5 }] : []
  })
}

/** Only the head is a target, so that the point beneath it can still be dragged. */
export function withPins(drawing: Drawing, project: Project, spots: readonly PinSpot[], palette: Palette): Drawing {
  const { frame } = drawing
  const placed: { pin: Pin; x: number; y: number; head: [number, number] }[] = []
  for (const { pin, time, across } of spots) {
    const [x, y] = frame.point(time, across)
    // A pin at every stop would hide the path. A zoom brings them out.
    const isCrowded = placed.some(
      other => other.pin.train === pin.train && Math.hypot(other.x - x, other.y - y) < APART,
    )
    if (!isCrowded && contains(grown(frame.plot, 1), x, y)) placed.push({ pin, x, y, head: headOf(frame, x, y) })
  }
  const marks = pinMarks(placed, palette)
  const targets = placed.map(({ pin, head }): Target => ({
    shape: spotAt(...head, HEAD + 1),
    train: pin.train,
    describe: () => ({
      title: `Pin of ${nameIn(project, pin.train)}`,
      lines: [pinWords(project, pin, time => clockAt(project, time))],
    }),
  }))
  return { frame, layers: [...drawing.layers, { name: 'pins', marks }], targets: [...drawing.targets, ...targets] }
}

function pinMarks(placed: { x: number; y: number; head: [number, number] }[], palette: Palette): Mark[] {
  const heads = placed.map(({ head }) => ring(...head, HEAD))
  return [
    { kind: 'lines', lines: heads, pen: { colour: palette.paper, width: 3 } },
    { kind: 'lines', lines: placed.map(({ x, y, head }) => [x, y, ...head]), pen: { colour: palette.ink, width: 1.5 } },
    { kind: 'areas', outlines: heads, fill: palette.accent },
    { kind: 'lines', lines: heads, pen: { colour: palette.ink, width: 1 } },
  ]
}

export const pinEntry = (palette: Palette): LegendEntry => ({
  text: 'pinned by hand',
  sample: (x, y) => pinMarks([{ x: x - 2, y: y + 6, head: [x + 2, y - 3] }], palette),
})

function headOf({ plot }: Frame, x: number, y: number): [number, number] {
  return [x + NEEDLE / 2, y - NEEDLE < plot.y - HEAD ? y + NEEDLE : y - NEEDLE]
}
