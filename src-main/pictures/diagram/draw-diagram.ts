import { placeName } from '../../railway/routes/routes'
import type { Place } from '../../railway/rules/fault'
import { pinEntry } from '../adjusting/pin-marks'
import { spansOf, type AxisSpan, type Corridor } from '../content/corridor'
import type { Emphasis } from '../content/subject'
import { drawClosures } from '../marks/closure-marks'
import { drivingEntries, type DrivingSign } from '../marks/driving-legend'
import { drawDrivingNotes, drawZones, shownNotes } from '../marks/driving-marks'
import { Frame, MARGINS, type Size } from '../marks/frame'
import { LabelSpace } from '../marks/label-space'
import {
  heatEntries,
  legendMarks,
  lineEntry,
  signEntries,
  trainEntries,
  type LegendEntry,
  type Sign,
} from '../marks/legend'
import { grown, outlineOf, overlap, type Box, type Mark } from '../marks/marks'
import { drawNotes } from '../marks/note-marks'
import { CHANGED_WIDTH, pathMarks, pathTargets, penOf, strokesOf } from '../marks/path-marks'
import { drawConflicts, drawHighlight, drawWaiting, fewGuesses } from '../marks/pointer-marks'
import { drawRoom, roomEntries } from '../marks/room-marks'
import type { Drawing, Target } from '../marks/targets'
import { nowMarks, timeGrid, timeLabels } from '../marks/time-axis'
import type { DiagramContent } from './diagram-content'
import { pathLabels } from './path-labels'
import { labelledPoints, slantedAxisHeight, stationAxis, stationGrid } from './station-axis'

export interface DiagramView extends Size {
  time: AxisSpan
  distance: AxisSpan
  /** Stations across and time down. */
  swapped: boolean
}

const SWAPPED_MARGINS = { left: 54, right: 44 }

/** The whole corridor, with room at both ends for turns and minute digits. */
export function wholeDistance({ length }: Corridor): AxisSpan {
  return { from: -0.035 * length, to: 1.035 * length }
}

export function drawDiagram(content: DiagramContent, view: DiagramView, emphasis: Emphasis): Drawing {
  const { project, corridor } = content
  const { palette } = emphasis
  const conflictSpots = content.conflictsIn(view.time)
  // On screen the key always has the sign of a conflict, so that a pan does not change its size.
  const legend = legendMarks(
    [
      ...legendOf(content, !emphasis.onPaper || conflictSpots.length > 0, emphasis),
      ...drivingLegendOf(content, emphasis),
      ...(emphasis.room ? roomEntries(palette) : []),
      ...(emphasis.hasPins ? [pinEntry(palette)] : []),
    ],
    view,
    palette,
  )
  const { left, top, right } = view.swapped ? { ...SWAPPED_MARGINS, top: slantedAxisHeight(corridor) } : MARGINS
  const plot = {
    x: left,
    y: top,
    width: view.width - left - right,
    height: Math.max(1, view.height - top - legend.height),
  }
  const frame = new Frame(plot, view.time, view.distance, view.swapped)
  const labelled = labelledPoints(corridor, frame, emphasis.place)
  const named = new Set([...labelled].map(({ station }) => station.id))
  const strokes = strokesOf(content.paths, frame)

  // In the order in which they get room for their labels.
  const space = new LabelSpace(plot)
  const pointers = [
    ...fewGuesses(
      emphasis,
      ({ place, from, until }) =>
        frame.time.shows(from, until) &&
        spansOf(corridor, place).some(span => frame.distance.shows(span.from, span.to)),
    ).flatMap(highlight =>
      spansOf(corridor, highlight.place).map(span => {
        const area = frame.box({ from: highlight.from, to: highlight.until }, span, 8)
        return drawHighlight(highlight, area, frame, space, palette)
      }),
    ),
    ...content.waiting.map(train => drawWaiting(project, train, corridor, frame, space, palette)),
  ]
  const pointed = pointers.flatMap(({ targets }) => targets)
  const closures = drawClosures(project, content.closures, corridor, frame, space, palette)
  const zones = drawZones(project, content.zones, corridor, frame, space, palette)
  const driving = drawDrivingNotes(shownNotes(content.driving, emphasis), frame, space, emphasis)
  const notes = drawNotes(content.notes, frame, space, emphasis)
  const rings = conflictSpots
    .filter(({ km }) => frame.distance.shows(km))
    .map(({ conflict, time, km }) => ({ conflict, at: frame.point(time, km) }))
  for (const { at } of rings) space.reserve(...at)
  const conflicts = drawConflicts(project, rings, frame, emphasis)
  const labels = pathLabels(strokes, frame, named, space, emphasis)

  const room = drawRoom(project, emphasis.room ?? [], corridor, frame, palette)

  const axes: Mark[] = [
    { kind: 'lines', lines: [outlineOf(grown(plot, 0.5))], pen: { colour: palette.strongRule, width: 1 } },
    ...stationAxis(corridor, frame, labelled, palette, emphasis.place),
    ...timeLabels(project, frame, palette, frame.distance.start - (view.swapped ? 6 : 10)),
  ]
  const grid = [
    ...room.marks,
    ...selectedBand(corridor, frame, emphasis),
    ...stationGrid(corridor, frame, labelled, palette),
    ...timeGrid(project, frame, palette),
  ]
  return {
    frame,
    layers: [
      { name: 'grid', marks: grid },
      { name: 'closures', marks: [...zones.marks, ...closures.marks], clip: plot },
      { name: 'paths', marks: pathMarks(strokes, frame, emphasis) },
      { name: 'notes', marks: [...driving.marks, ...notes.marks, ...conflicts.marks], clip: plot },
      { name: 'labels', marks: [...labels, ...closures.labels, ...zones.labels] },
      {
        name: 'pointers',
        marks: [...pointers.flatMap(({ marks }) => marks), ...nowMarks(project, frame, palette, emphasis.now)],
      },
      { name: 'axes', marks: axes },
      { name: 'legend', marks: legend.marks },
    ],
    targets: [
      ...axisTargets(content, frame, named),
      // Where the box of a guess lies on a closure, a click is for the closure.
      ...pointed.filter(({ guess }) => guess),
      ...room.targets,
      ...zones.targets,
      ...closures.targets,
      ...pathTargets(project, strokes, frame, emphasis),
      ...[driving, notes, conflicts].flatMap(({ targets }) => targets),
      ...pointed.filter(({ guess }) => !guess),
    ],
  }
}

function legendOf(
  { paths, notes, closures }: DiagramContent,
  hasConflicts: boolean,
  { palette, heat, against }: Emphasis,
): LegendEntry[] {
  const signs = new Set<Sign>(notes.flatMap(({ kind, isGuess }) => (isGuess ? [] : kind)))
  if (closures.length > 0) signs.add('closure')
  if (hasConflicts) signs.add('conflict')
  const trains = heat
    ? heatEntries(heat, palette)
    : trainEntries(paths, palette, (text, path) => lineEntry(text, penOf(path, palette)), against)
  if (!heat && paths.some(({ changed }) => changed)) {
    trains.push(
      lineEntry(against === undefined ? 'changed' : 'differs', { colour: palette.mutedInk, width: CHANGED_WIDTH }),
    )
  }
  return [...trains, ...signEntries(signs, palette)]
}

/** On screen it has the signs that a selection would bring out, so that the picture keeps its size on a click. */
function drivingLegendOf({ driving, zones, closures, notes }: DiagramContent, emphasis: Emphasis): LegendEntry[] {
  const signs = new Set<DrivingSign>(
    (emphasis.onPaper ? shownNotes(driving, emphasis) : driving).map(({ kind }) => kind),
  )
  if (notes.some(({ isGuess }) => isGuess)) signs.add('guessedTurn')
  if (zones.length > 0) signs.add('zone')
  if (closures.some(({ closure, placed }) => placed && closure.buffer)) signs.add('buffer')
  return drivingEntries(signs, emphasis.palette)
}

/** Shows which place the occupancy is of. */
function selectedBand(corridor: Corridor, frame: Frame, { place, palette }: Emphasis): Mark[] {
  const boxes = (place ? spansOf(corridor, place) : []).flatMap(
    span => overlap(frame.box(frame.time.shown, span, 5), frame.plot) ?? [],
  )
  return [{ kind: 'areas', outlines: boxes.map(outlineOf), fill: palette.accent, opacity: 0.09 }]
}

/** Beside the plot, a station is picked by its name and a section by its tracks. */
function axisTargets({ project, corridor }: DiagramContent, frame: Frame, named: ReadonlySet<string>): Target[] {
  const beside = (span: AxisSpan, nearest: number, farthest: number, least: number): Box | undefined => {
    if (!frame.distance.shows(span.from, span.to)) return undefined
    const time = {
      from: frame.time.value(frame.time.start - farthest),
      to: frame.time.value(frame.time.start - nearest),
    }
    return frame.box(time, span, least)
  }
  const target = (place: Place, area: Box | undefined, tracks: number, facts: string[]): Target[] => {
    const lines = [tracks === 1 ? 'Single track' : `${tracks} tracks`, ...facts, 'Click to see its occupancy']
    return area
      ? [{ shape: { area }, place, describe: () => ({ title: placeName(project, place.kind, place.id), lines }) }]
      : []
  }
  return [
    ...corridor.sections.flatMap(({ id, tracks }, at) => {
      const span = { from: corridor.points[at].km, to: corridor.points[at + 1].km }
      const facts = corridor.measured ? [`${Number((span.to - span.from).toFixed(1))} km`] : []
      return target({ kind: 'section', id }, beside(span, 1, frame.time.start, 0), tracks.length, facts)
    }),
    ...corridor.points
      .filter(({ station }) => named.has(station.id))
      .flatMap(({ station, km }) => {
        const facts = station.km === undefined ? [] : [`At km ${station.km}`]
        const area = beside({ from: km, to: km }, 20, frame.time.start, 12)
        return target({ kind: 'station', id: station.id }, area, station.tracks.length, facts)
      }),
  ]
}
