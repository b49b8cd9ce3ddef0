import type { Grip } from '../../railway/adjust/grip'
import type { Duration } from '../../railway/calendar/time'
import { nameOf } from '../../railway/model/names'
import type { Project } from '../../railway/model/project'
import {
  closedPlaces,
  closedTracksText,
  describeClosure,
  type ClosedPlace,
  type ShownClosure,
} from '../content/closures'
import { spansOf, type AxisSpan, type Corridor } from '../content/corridor'
import type { Frame } from './frame'
import type { LabelSpace } from './label-space'
import { grown, hatching, outlineOf, overlap, textWidth, type Box, type Mark, type TextMark } from './marks'
import type { Palette } from './palette'
import type { Drawn, Target } from './targets'

export type Slope = 'falling' | 'rising'
export const BOTH_SLOPES: Slope[] = ['falling', 'rising']

/** Each closed direction is hatched the way that its trains slope. A track with no normal direction has both. */
export function slopesOf(project: Project, { place, tracks }: ClosedPlace, forwardIsDown: boolean): Slope[] {
  const all = place.kind === 'section' ? project.sections.get(place.id)?.tracks : undefined
  const normals = all?.filter(({ id }) => tracks.includes(id)).map(({ normal }) => normal) ?? [undefined]
  return BOTH_SLOPES.filter(slope =>
    normals.some(normal => !normal || ((normal === 'forward') === forwardIsDown) === (slope === 'falling')),
  )
}

export function hatchedBox(box: Box, slopes: Slope[], placed: boolean, palette: Palette): Mark[] {
  const colour = palette.closure
  const outline = outlineOf(box)
  const lines = slopes.flatMap(slope => hatching(box, slope, placed ? 10 : 20))
  return [
    { kind: 'areas', outlines: [outline], fill: palette.warning, opacity: placed ? 0.16 : 0.08 },
    { kind: 'lines', lines, pen: { colour, width: 1, opacity: placed ? 0.42 : 0.3 } },
    { kind: 'lines', lines: [outline], pen: { colour, width: 1.3, dash: placed ? undefined : [4, 3] } },
  ]
}

/** The time before and the time after. */
export function bufferSpans({ from, to }: AxisSpan, buffer: Duration = 0): AxisSpan[] {
  return buffer === 0
    ? []
    : [
        { from: from - buffer, to: from },
        { from: to, to: to + buffer },
      ]
}

export function bufferStrip(box: Box, palette: Palette): Mark[] {
  return [
    { kind: 'areas', outlines: [outlineOf(box)], fill: palette.closure, opacity: 0.25 },
    { kind: 'lines', lines: [outlineOf(box)], pen: { colour: palette.closure, width: 0.6, opacity: 0.6 } },
  ]
}

export function drawClosures(
  project: Project,
  closures: readonly ShownClosure[],
  corridor: Corridor,
  frame: Frame,
  space: LabelSpace,
  palette: Palette,
): Drawn & { labels: Mark[] } {
  const marks: Mark[] = []
  const labels: Mark[] = []
  const targets: Target[] = []
  for (const shown of closures) {
    const choices: TextMark[] = []
    for (const closed of closedPlaces(project, shown.closure.tracks)) {
      for (const span of spansOf(corridor, closed.place)) {
        const box = overlap(frame.box(shown.time, span, span.from === span.to ? 9 : 2), grown(frame.plot, 3))
        if (!box) continue
        const upper = corridor.points.find(({ km }) => km === span.from)?.station.id
        const slopes = slopesOf(project, closed, project.sections.get(closed.place.id)?.from === upper)
        for (const time of shown.placed ? bufferSpans(shown.time, shown.closure.buffer) : []) {
          const strip = overlap(frame.box(time, span, span.from === span.to ? 9 : 0), frame.plot)
          if (!strip) continue
          marks.push(...bufferStrip(strip, palette))
          targets.push({ shape: { area: strip }, place: closed.place, describe: () => describeClosure(project, shown) })
        }
        marks.push(...hatchedBox(box, slopes, shown.placed, palette))
        targets.push({
          shape: { area: box },
          place: closed.place,
          ...(shown.closure.kind !== 'accepted' && {
            closure: shown.closure.id,
            grip: (x, y) => gripOn(shown.closure.id, shown.time, shown.placed, frame, x, y),
          }),
          describe: () => describeClosure(project, shown),
        })
        const text = `${nameOf(shown.closure)} · ${shown.placed ? closedTracksText(closed) : 'requested'}`
        const style = { text, colour: palette.closure, size: 11, bold: true, halo: palette.paper }
        const inside = [box.height >= 40 ? 0.3 : 0.5, 0.5, 0.7].map(share => box.y + box.height * share)
        const reach = textWidth(text, style.size) / 2 + 3
        const x = Math.max(
          frame.plot.x + reach,
          Math.min(box.x + box.width / 2, frame.plot.x + frame.plot.width - reach),
        )
        const fits = box.height >= 15 && box.width >= 2 * reach
        for (const y of [...(fits ? inside : []), box.y - 8, box.y + box.height + 8]) {
          choices.push({ kind: 'text', ...style, x, y, align: 'center' })
        }
      }
    }
    const label = choices.find(choice => space.claim(choice))
    if (label) labels.push(label)
  }
  return { marks, labels, targets }
}

/** Only what is `placed` has ends to take. */
export function gripOn(id: string, time: AxisSpan, placed: boolean, frame: Frame, x: number, y: number): Grip {
  const [along] = frame.orient(x, y)
  const [start, end] = [frame.time.pixel(time.from), frame.time.pixel(time.to)]
  const rim = placed ? Math.min(6, (end - start) / 4) : -Infinity
  return {
    kind: 'closure',
    closure: id,
    part: along - start <= rim ? 'start' : end - along <= rim ? 'end' : 'whole',
  }
}
