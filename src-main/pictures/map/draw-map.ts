// The network map as marks: a line for each track, and under them bands for what is chosen, changed and closed.
import type { Size } from '../marks/frame'
import { LabelSpace } from '../marks/label-space'
import { legendMarks, lineEntry, type LegendEntry } from '../marks/legend'
import {
  contains,
  cross,
  grown,
  LineBatches,
  overlap,
  ring,
  shortened,
  type Box,
  type Layer,
  type Mark,
  type Pen,
  type Polyline,
  type TextMark,
} from '../marks/marks'
import type { Palette } from '../marks/palette'
import { spotAt, type Target } from '../marks/targets'
import { describeSection, describeStation } from './describe-map'
import type { MapContent, MapSection, MapStation } from './map-content'
import { pixelOf, type MapView } from './map-view'
import type { StationPlaces } from './station-places'

/** Colours for sections, such as by the capacity that is used, with what they mean. */
export interface SectionColours {
  sections: ReadonlyMap<string, { colour: string; remark?: string }>
  legend: { colour: string; text: string }[]
}

export interface MapEmphasis {
  palette: Palette
  /** Stations in order: those that are chosen, and every one on the way between them. */
  route?: readonly string[]
  colours?: SectionColours
}

export interface MapDrawing {
  layers: Layer[]
  targets: Target[]
}

const TRACK = { gap: 3, width: 1.4, most: 4 }
/** Below this length in pixels, a map's sections are too short to show each halt. */
const CROWDED = 9
const LABEL_SIZE = 11
/** So many names may cover other stations, or a city's hub would never get one. */
const LEADING = 8

function pensOf({
  ink,
  warning,
  accent,
  extra,
  conflict,
  strongRule,
}: Palette): Record<'known' | 'guessed' | 'chosen' | 'changed' | 'extra' | 'closed', Pen> {
  return {
    known: { colour: ink, width: TRACK.width },
    guessed: { colour: warning, width: TRACK.width + 0.3, dash: [5, 2] },
    chosen: { colour: strongRule, width: 22, opacity: 0.45 },
    changed: { colour: accent, width: 14, opacity: 0.22 },
    extra: { colour: extra, width: 9, opacity: 0.3 },
    closed: { colour: conflict, width: 12, opacity: 0.6 },
  }
}

export function drawMap(
  content: MapContent,
  places: StationPlaces,
  view: MapView & Size,
  emphasis: MapEmphasis,
): MapDrawing {
  const { palette, route = [], colours } = emphasis
  const legend = legendMarks(legendOf(content, places, emphasis), view, palette)
  const plot = { x: 0, y: 0, width: view.width, height: view.height - legend.height }
  const at = (station: string): [number, number] => pixelOf(view, view, places.spots.get(station) ?? view.centre)
  const pens = pensOf(palette)
  const [bands, tracks] = [new LineBatches(), new LineBatches()]
  const targets: Target[] = []
  const crosses: Polyline[] = []
  const lengths: number[] = []
  for (const pen of [pens.chosen, pens.changed, pens.extra, pens.closed]) bands.add(pen)
  if (route.length > 1) bands.add(pens.chosen, route.flatMap(at))

  for (const entry of content.sections) {
    const { id, from, to } = entry.section
    const line = [...at(from), ...at(to)]
    if (!overlap(boxAround(line), plot)) continue
    lengths.push(Math.hypot(line[2] - line[0], line[3] - line[1]))
    for (const kind of ['changed', 'extra'] as const) if (entry[kind].length > 0) bands.add(pens[kind], line)
    if (entry.closures.length > 0) bands.add(pens.closed, line)
    if (entry.closures.some(({ closed }) => closed.total))
      crosses.push(...cross((line[0] + line[2]) / 2, (line[1] + line[3]) / 2, 6))
    const isLaidOut = places.located.size > 0 && !(places.located.has(from) && places.located.has(to))
    const painted = colours?.sections.get(id)
    trackLines(entry, line).forEach(({ line, isGuess }) => {
      const pen = { ...(isGuess ? pens.guessed : pens.known), opacity: isLaidOut ? 0.4 : undefined }
      tracks.add(painted ? { ...pen, colour: painted.colour, width: TRACK.gap - 0.4 } : pen, line)
    })
    targets.push({
      shape: { line },
      place: { kind: 'section', id },
      describe: () => describeSection(content.project, entry, painted?.remark),
    })
  }

  const isCrowded = (lengths.sort((a, b) => a - b).at(lengths.length / 2) ?? Infinity) < CROWDED
  const inSight = content.stations.filter(({ station }) => contains(grown(plot, 6), ...at(station.id)))
  const ends = new Set([route.at(0), route.at(-1)])
  const labelled = [
    ...inSight.filter(({ station }) => ends.has(station.id)),
    ...inSight.filter(({ station }) => !ends.has(station.id)),
  ]
  const labels = stationLabels(
    labelled,
    at,
    { ...plot, height: plot.height - (content.project.credits ? 14 : 0) },
    ends,
    palette,
  )
  const shown = inSight.filter(entry => !isCrowded || labels.has(entry) || entry.closures.length > 0)
  // The most important come last, to be on top.
  for (const entry of shown.toReversed()) {
    const { id } = entry.station
    targets.push({
      shape: spotAt(...at(id), 6),
      place: { kind: 'station', id },
      describe: () => describeStation(content.project, entry),
    })
  }
  const credit: TextMark = {
    kind: 'text',
    text: content.project.credits?.join(' · ') ?? '',
    x: plot.width - 8,
    y: plot.height - 7,
    align: 'right',
    size: 10,
    colour: palette.mutedInk,
    halo: palette.paper,
  }
  return {
    targets,
    layers: [
      { name: 'bands', marks: bands.marks, clip: plot },
      {
        name: 'tracks',
        marks: [...tracks.marks, { kind: 'lines', lines: crosses, pen: { colour: palette.conflict, width: 2.5 } }],
        clip: plot,
      },
      { name: 'stations', marks: stationMarks(shown, at, ends, palette), clip: plot },
      { name: 'labels', marks: [...labels.values(), credit] },
      { name: 'legend', marks: legend.marks },
    ],
  }
}

function boxAround([x1, y1, x2, y2]: Polyline): Box {
  return grown({ x: Math.min(x1, x2), y: Math.min(y1, y2), width: Math.abs(x2 - x1), height: Math.abs(y2 - y1) }, 10)
}

function trackLines(
  { section, guesses }: MapSection,
  [x1, y1, x2, y2]: Polyline,
): { line: Polyline; isGuess: boolean }[] {
  const length = Math.hypot(x2 - x1, y2 - y1) || 1
  const drawn = section.tracks.slice(0, TRACK.most)
  return drawn.map(({ id }, index) => {
    const aside = ((index - (drawn.length - 1) / 2) * TRACK.gap) / length
    const [dx, dy] = [(y2 - y1) * aside, (x1 - x2) * aside]
    return { line: [x1 + dx, y1 + dy, x2 + dx, y2 + dy], isGuess: guesses.some(({ track }) => track === id) }
  })
}

type Locate = (station: string) => [number, number]

function stationMarks(stations: MapStation[], at: Locate, chosen: Set<string | undefined>, palette: Palette): Mark[] {
  const rims = new LineBatches()
  const outlines = stations.map(({ station, hasLoop, guesses, closures }) => {
    const isGuess = guesses.some(({ what }) => what !== 'crossover')
    const outline = ring(...at(station.id), hasLoop ? 4.5 : 2.6)
    rims.add(
      {
        colour: closures.length > 0 ? palette.conflict : isGuess ? palette.warning : palette.ink,
        width: hasLoop || closures.length > 0 ? 1.8 : 1.1,
      },
      outline,
    )
    if (chosen.has(station.id)) rims.add({ colour: palette.accent, width: 2.5 }, ring(...at(station.id), 9))
    return outline
  })
  return [{ kind: 'areas', outlines, fill: palette.paper }, ...rims.marks]
}

function stationLabels(
  stations: MapStation[],
  at: Locate,
  plot: Box,
  chosen: Set<string | undefined>,
  palette: Palette,
): Map<MapStation, TextMark> {
  const space = new LabelSpace(plot)
  for (const { station } of stations.slice(0, stations.length > 12 * LEADING ? LEADING : undefined))
    space.reserve(...at(station.id))
  const labels = new Map<MapStation, TextMark>()
  for (const [rank, entry] of stations.entries()) {
    if (rank === LEADING) for (const { station } of stations) space.reserve(...at(station.id))
    const { id, name } = entry.station
    const [x, y] = at(id)
    const style = {
      kind: 'text',
      text: shortened(name, LABEL_SIZE, 150),
      size: LABEL_SIZE,
      colour: palette.ink,
      halo: palette.paper,
      bold: chosen.has(id),
    } as const
    const choices: TextMark[] = [
      { ...style, x: x + 13, y, align: 'left' },
      { ...style, x: x - 13, y, align: 'right' },
      { ...style, x: x + 7, y: y - 13, align: 'left', angle: -0.7 },
      { ...style, x: x - 7, y: y + 13, align: 'right', angle: -0.7 },
      { ...style, x, y: y - 16, align: 'center' },
      { ...style, x, y: y + 16, align: 'center' },
    ]
    const label = choices.find(choice => space.claim(choice, 3))
    if (label) labels.set(entry, label)
  }
  return labels
}

function legendOf(
  { sections, stations }: MapContent,
  { located }: StationPlaces,
  { palette, colours }: MapEmphasis,
): LegendEntry[] {
  const pens = pensOf(palette)
  const band = (pen: Pen): Pen => ({ ...pen, width: 9 })
  const double: LegendEntry['sample'] = (x, y) => [
    { kind: 'lines', lines: [-1.5, 1.5].map(dy => [x - 12, y + dy, x + 12, y + dy]), pen: pens.known },
  ]
  const loop: LegendEntry['sample'] = (x, y) => [
    { kind: 'lines', lines: [ring(x + 6, y, 4.5)], pen: { ...pens.known, width: 1.8 } },
  ]
  const unplaced = stations.length - located.size
  const remark = located.size === 0 ? 'Laid out, not to scale' : 'Pale lines: laid out, no coordinates'
  return [
    lineEntry('single', pens.known),
    { text: 'double', sample: double },
    { text: 'station with loops', sample: loop },
    [...sections, ...stations].some(({ guesses }) => guesses.some(({ track }) => track !== undefined)) &&
      lineEntry('guessed', pens.guessed),
    [...sections, ...stations].some(({ closures }) => closures.length > 0) && lineEntry('closure', band(pens.closed)),
    sections.some(({ changed }) => changed.length > 0) && lineEntry('changed trains', band(pens.changed)),
    sections.some(({ extra }) => extra.length > 0) && lineEntry('extra trains', band(pens.extra)),
    ...(colours?.legend ?? []).map(({ colour, text }) => lineEntry(text, { colour, width: 4 })),
    unplaced > 0 && { text: remark, sample: () => [] },
  ].filter(entry => entry !== false)
}
