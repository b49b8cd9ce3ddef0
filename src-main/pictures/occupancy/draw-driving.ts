// Slow zones, buffers, parts of a platform, wrong-line runs and crossing moves, on the rows of the occupancy.
import { formatDuration } from '../../railway/calendar/time'
import { ownerOf } from '../../railway/model/events'
import { nameIn } from '../../railway/model/names'
import type { SlowRun } from '../../railway/revision/slow-runs'
import type { AxisSpan } from '../content/corridor'
import { additionWords, moveWords } from '../content/driving-words'
import { describeZone } from '../content/slow-zones'
import type { Emphasis } from '../content/subject'
import { bufferStrip, bufferSpans } from '../marks/closure-marks'
import { drivingEntries, type DrivingSign } from '../marks/driving-legend'
import { hollowLines, zoneBox } from '../marks/driving-marks'
import type { Frame } from '../marks/frame'
import { lineEntry, type LegendEntry } from '../marks/legend'
import { grown, outlineOf, overlap, ring, type Box, type Mark, type Polyline } from '../marks/marks'
import type { Palette } from '../marks/palette'
import { brightTrains } from '../marks/path-marks'
import { spotAt, type Drawn, type Target } from '../marks/targets'
import type { Bar, OccupancyContent } from './occupancy-content'

const BARRED_OPACITY = 0.22

const rowOf = ({ rows }: OccupancyContent, track?: string): number => rows.findIndex(row => row.track === track)
const bufferOf = ({ visits }: Bar): number => Math.max(...visits.map(({ train }) => train.train.buffer))

function slowRunOf({ driving }: OccupancyContent, { visits: [{ train, call }] }: Bar): SlowRun | undefined {
  return train.role === 'replaced' ? undefined : driving.slowRuns.get(train.train.id)?.find(run => run.call === call)
}

/** What lies behind the bars. */
export function drawBackdrop(content: OccupancyContent, frame: Frame, { palette }: Emphasis): Drawn {
  const { project, driving, closures, bars } = content
  const drawn: Drawn = { marks: [], targets: trackTargets(content, frame) }
  const boxesOf = (time: AxisSpan, row: number, inset: number): Box[] => {
    const box = frame.box(time, { from: row + inset, to: row + 1 - inset }, 2)
    return row < 0 ? [] : [overlap(box, grown(frame.plot, 3)) ?? []].flat()
  }
  for (const zone of driving.zones) {
    for (const box of zone.tracks.flatMap(track =>
      boxesOf({ from: zone.from, to: zone.until }, rowOf(content, track), 0.04),
    )) {
      drawn.marks.push(...zoneBox(box, palette))
      drawn.targets.push({ shape: { area: box }, describe: () => describeZone(project, zone) })
    }
  }
  const buffers = [
    ...closures.flatMap(({ row, shown }) =>
      bufferSpans(shown.time, shown.placed ? shown.closure.buffer : 0).flatMap(span => boxesOf(span, row, 0.04)),
    ),
    ...bars.flatMap(bar => bufferSpans(bar, bufferOf(bar)).flatMap(span => boxesOf(span, bar.row, 0.3))),
  ]
  drawn.marks.push(...buffers.flatMap(box => bufferStrip(box, palette)))
  const barred = driving.barred.flatMap(({ track, by }) =>
    boxesOf({ from: by.begin, to: by.end }, rowOf(content, track), 0.3).map(box => {
      const lines = [
        `${nameIn(project, ownerOf(by))} holds track ${by.track}`,
        'A part and its whole are never used together',
      ]
      drawn.targets.push({ shape: { area: box }, describe: () => ({ title: `Track ${track} cannot be used`, lines }) })
      return outlineOf(box)
    }),
  )
  if (barred.length > 0)
    drawn.marks.push({ kind: 'areas', outlines: barred, fill: palette.mutedInk, opacity: BARRED_OPACITY })
  return drawn
}

/** A row's name tells all that there is no room for beside it. */
function trackTargets({ project, place, rows }: OccupancyContent, frame: Frame): Target[] {
  const conflicts = (place.kind === 'station' ? project.stations.get(place.id)?.conflicts : undefined) ?? []
  return rows.flatMap(({ track, remark }, row) => {
    const crossings = conflicts
      .filter(({ between }) => between.some(move => (move.track ?? track) === track))
      .map(
        ({ between, margin }) =>
          `${formatDuration(margin)} between trains ${between.map(move => moveWords(project, move)).join(', and ')}`,
      )
    const lines = [remark, ...crossings].filter(Boolean)
    if (track === undefined || lines.length === 0) return []
    const area = { x: 0, y: frame.distance.pixel(row), width: frame.plot.x - 4, height: frame.distance.pixelsPerUnit }
    return { shape: { area }, describe: () => ({ title: `Track ${track}`, lines }) }
  })
}

function crossingMarks(line: Polyline, { ink }: Palette): Mark[] {
  return [
    { kind: 'lines', lines: [line], pen: { colour: ink, width: 1.3, dash: [3, 2] } },
    { kind: 'areas', outlines: [ring(line[0], line[1], 2.5), ring(line[2], line[3], 2.5)], fill: ink },
  ]
}

/** What lies over the bars. Crossing moves are joined where they are tight, and all those of the selected train. */
export function drawTies(content: OccupancyContent, frame: Frame, emphasis: Emphasis): Drawn {
  const { palette } = emphasis
  const bright = brightTrains(emphasis)
  const wrong = content.bars
    .filter(bar => slowRunOf(content, bar)?.isWrongLine)
    .map(({ from, to, row }) => [...frame.point(from, row + 0.88), ...frame.point(to, row + 0.88)])
  const drawn: Drawn = { marks: wrong.length > 0 ? hollowLines(wrong, palette.ink, palette) : [], targets: [] }
  for (const { ends, isTight, details } of content.driving.crossings) {
    const isShown = bright.size > 0 ? ends.some(({ train }) => bright.has(train)) : isTight
    if (!isShown || !frame.time.shows(ends[0].time, ends[1].time)) continue
    const line = ends.flatMap(({ time, track }) => frame.point(time, rowOf(content, track) + 0.5))
    drawn.marks.push(...crossingMarks(line, palette))
    drawn.targets.push({ shape: spotAt((line[0] + line[2]) / 2, (line[1] + line[3]) / 2, 6), describe: () => details })
  }
  return drawn
}

export function drivingFacts(content: OccupancyContent, bar: Bar): string[] {
  const run = slowRunOf(content, bar)
  return [
    ...(run?.isWrongLine ? ['On the wrong line'] : []),
    ...(run?.additions.map(additionWords) ?? []),
    ...(bufferOf(bar) > 0 ? [`Buffer ${formatDuration(bufferOf(bar))}`] : []),
  ]
}

export function drivingLegend(content: OccupancyContent, palette: Palette): LegendEntry[] {
  const { driving, bars, closures } = content
  const signs = new Set<DrivingSign>()
  if (driving.zones.length > 0) signs.add('zone')
  if (closures.some(({ shown }) => shown.closure.buffer) || bars.some(bufferOf)) signs.add('buffer')
  if (bars.some(bar => slowRunOf(content, bar)?.isWrongLine)) signs.add('wrongLine')
  const entries = drivingEntries(signs, palette)
  if (driving.barred.length > 0)
    entries.push(
      lineEntry('its part or whole is in use', { colour: palette.mutedInk, width: 8, opacity: BARRED_OPACITY }),
    )
  if (driving.crossings.some(({ isTight }) => isTight))
    entries.push({ text: 'crossing moves', sample: (x, y) => crossingMarks([x - 9, y - 4, x + 9, y + 4], palette) })
  return entries
}
