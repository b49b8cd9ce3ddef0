import { formatDuration } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import { nameOf } from '../../railway/model/names'
import { pinEntry } from '../adjusting/pin-marks'
import { gripOfVisit } from '../adjusting/key-grips'
import { describeClosure } from '../content/closures'
import type { AxisSpan } from '../content/corridor'
import { describeTrain } from '../content/describe-train'
import { lookOf } from '../content/drawn-trains'
import type { Emphasis } from '../content/subject'
import { BOTH_SLOPES, hatchedBox, slopesOf } from '../marks/closure-marks'
import { Frame, MARGINS, type Size } from '../marks/frame'
import { LabelSpace } from '../marks/label-space'
import {
  barEntry,
  legendMarks,
  lineEntry,
  signEntries,
  trainEntries,
  type LegendEntry,
  type Sign,
} from '../marks/legend'
import {
  grown,
  LineBatches,
  outlineOf,
  overlap,
  shortened,
  textWidth,
  type Box,
  type Mark,
  type TextMark,
} from '../marks/marks'
import { yardSign } from '../marks/note-marks'
import { inkOn } from '../marks/palette'
import { brightTrains, DIMMED, MASTER_DASH } from '../marks/path-marks'
import { drawConflicts, drawHighlight } from '../marks/pointer-marks'
import type { Details, Drawing, Drawn, Target } from '../marks/targets'
import { nowMarks, sharp, timeGrid, timeLabels } from '../marks/time-axis'
import { drawBackdrop, drawTies, drivingFacts, drivingLegend } from './draw-driving'
import type { Bar, OccupancyContent } from './occupancy-content'

export interface OccupancyView extends Size {
  time: AxisSpan
}

const ROW_HEIGHT = { least: 14, most: 56 }
const THINNEST_BAR = 3
const CLEARANCE_OPACITY = 0.3

/** The height under which the rows could no longer be read. */
export function leastHeight({ rows }: OccupancyContent): number {
  return MARGINS.top + rows.length * ROW_HEIGHT.least + 4
}

export function drawOccupancy(content: OccupancyContent, view: OccupancyView, emphasis: Emphasis): Drawing {
  const { project, rows, place } = content
  const { palette } = emphasis
  // In the window the diagram's key serves for both.
  const legend = emphasis.onPaper
    ? legendMarks(
        [
          ...legendOf(content, emphasis),
          ...drivingLegend(content, palette),
          ...(emphasis.hasPins ? [pinEntry(palette)] : []),
        ],
        view,
        palette,
      )
    : { marks: [], height: 4 }
  const height = Math.min(view.height - MARGINS.top - legend.height, rows.length * ROW_HEIGHT.most)
  const plot = { x: MARGINS.left, y: MARGINS.top, width: view.width - MARGINS.left - MARGINS.right, height }
  const frame = new Frame(plot, view.time, { from: 0, to: rows.length })
  const space = new LabelSpace(plot)

  const closures = drawClosedTracks(content, frame, emphasis)
  const [backdrop, ties] = [drawBackdrop(content, frame, emphasis), drawTies(content, frame, emphasis)]
  const bars = drawBars(content, frame, emphasis)
  const middleOfRow = (track: string | undefined): number => rows.findIndex(row => row.track === track) + 0.5
  const conflicts = drawConflicts(
    project,
    content.conflicts
      .filter(({ time }) => frame.time.shows(time))
      .map(conflict => ({ conflict, at: frame.point(conflict.time, middleOfRow(conflict.events[1].track)) })),
    frame,
    emphasis,
  )
  const highlights = (emphasis.highlights ?? [])
    .filter(highlight => highlight.place.kind === place.kind && highlight.place.id === place.id)
    .map(highlight => {
      const area = frame.box({ from: highlight.from, to: highlight.until }, frame.distance.shown, 8)
      return drawHighlight(highlight, area, frame, space, palette)
    })
  const pointers = [
    ...ties.marks,
    ...conflicts.marks,
    ...highlights.flatMap(({ marks }) => marks),
    ...nowMarks(project, frame, palette, emphasis.now),
  ]
  return {
    frame,
    layers: [
      { name: 'grid', marks: timeGrid(project, frame, palette) },
      { name: 'closures', marks: [...backdrop.marks, ...closures.marks], clip: plot },
      { name: 'bars', marks: bars.marks, clip: plot },
      { name: 'pointers', marks: pointers, clip: plot },
      {
        name: 'axes',
        marks: [...trackAxis(content, frame, emphasis), ...timeLabels(project, frame, palette, plot.y - 10)],
      },
      { name: 'legend', marks: legend.marks },
    ],
    targets: [backdrop, ...highlights, closures, bars, ties, conflicts].flatMap(({ targets }) => targets),
  }
}

function trackAxis({ rows }: OccupancyContent, frame: Frame, { palette }: Emphasis): Mark[] {
  const { plot } = frame
  const rules = rows.slice(1).map((_, row) => sharp(frame.distance.pixel(row + 1)))
  const names = rows.flatMap(({ track, remark }, row): Mark[] => {
    const style = { kind: 'text', y: frame.distance.pixel(row + 0.5), size: 11 } as const
    const name = shortened(track ?? '?', 11, 70)
    const room = plot.x - 20 - textWidth(name, 11)
    return [
      { ...style, text: name, x: plot.x - 8, align: 'right', colour: palette.ink, bold: true },
      { ...style, text: shortened(remark, 10, room), x: 10, align: 'left', colour: palette.mutedInk, size: 10 },
    ]
  })
  return [
    { kind: 'lines', lines: rules.map(y => [8, y, frame.time.end, y]), pen: { colour: palette.rule, width: 1 } },
    { kind: 'lines', lines: [outlineOf(grown(plot, 0.5))], pen: { colour: palette.strongRule, width: 1 } },
    ...names,
  ]
}

function drawClosedTracks(
  { project, place, rows, closures }: OccupancyContent,
  frame: Frame,
  { palette }: Emphasis,
): Drawn {
  const drawn: Drawn = { marks: [], targets: [] }
  for (const { row, shown } of closures) {
    const box = overlap(frame.box(shown.time, { from: row + 0.04, to: row + 0.96 }, 2), grown(frame.plot, 3))
    const { track } = rows[row]
    if (!box) continue
    const slopes = track === undefined ? BOTH_SLOPES : slopesOf(project, { place, tracks: [track], total: false }, true)
    drawn.marks.push(...hatchedBox(box, slopes, shown.placed, palette))
    const text = shown.placed ? nameOf(shown.closure) : `${nameOf(shown.closure)} · requested`
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2]
    if (textWidth(text, 11) < box.width) {
      drawn.marks.push({
        kind: 'text',
        text,
        x,
        y,
        align: 'center',
        colour: palette.closure,
        size: 11,
        bold: true,
        halo: palette.paper,
      })
    }
    drawn.targets.push({ shape: { area: box }, describe: () => describeClosure(project, shown) })
  }
  return drawn
}

function boxOf(bar: Bar, frame: Frame): Box {
  const lane = 0.76 / bar.lanes
  const top = bar.row + 0.12 + bar.lane * lane
  const box = frame.box(bar, { from: top, to: top + lane * (bar.lanes > 1 ? 0.92 : 1) })
  return box.width >= THINNEST_BAR ? box : { ...box, x: box.x + (box.width - THINNEST_BAR) / 2, width: THINNEST_BAR }
}

function drawBars(content: OccupancyContent, frame: Frame, emphasis: Emphasis): Drawn {
  const { palette, onPaper } = emphasis
  const bright = brightTrains(emphasis)
  const inSight = (bar: Bar): boolean => frame.time.shows(bar.from, bar.to + content.clearance)
  const placed = (bar: Bar): PlacedBar => {
    const isBright = bar.visits.some(({ train }) => bright.has(train.train.id))
    const { train } = bar.visits[0]
    const look = lookOf(train, palette)
    const colour = train.role === 'replaced' ? look.colour : (look.fill ?? look.colour)
    return { bar, box: boxOf(bar, frame), colour, isBright, opacity: bright.size > 0 && !isBright ? DIMMED : 1 }
  }
  const [bars, replaced] = [content.bars.filter(inSight).map(placed), content.replaced.filter(inSight).map(placed)]
  const tail = content.clearance * frame.time.pixelsPerUnit
  const fills = [...groupBy(bars, ({ colour, opacity }) => `${colour} ${opacity}`).values()].flatMap(
    (alike): Mark[] => {
      const [{ colour: fill, opacity }] = alike
      const clearances = (tail < 1 ? [] : alike).map(({ bar, box }) =>
        outlineOf({ ...box, x: frame.time.pixel(bar.to), width: tail }),
      )
      return [
        {
          kind: 'areas',
          outlines: clearances,
          fill: onPaper ? palette.mutedInk : fill,
          opacity: opacity * CLEARANCE_OPACITY,
        },
        { kind: 'areas', outlines: alike.map(({ box }) => outlineOf(box)), fill, opacity },
      ]
    },
  )
  const outlines = new LineBatches()
  for (const { box, colour, opacity } of replaced)
    outlines.add({ colour, width: 1, dash: MASTER_DASH, opacity }, outlineOf(grown(box, 1)))
  for (const { bar, box, isBright } of bars) {
    if (isBright || bar.visits[0].train.extra)
      outlines.add({ colour: palette.ink, width: 1.5 }, outlineOf(grown(box, 1)))
    else if (onPaper) outlines.add({ colour: palette.ink, width: 0.6 }, outlineOf(box))
  }
  const shunts = bars.flatMap(({ bar, box }) =>
    bar.shunts.flatMap(move =>
      yardSign(move === 'toYard' ? box.x + box.width + 6 : box.x - 6, box.y + box.height / 2, move, palette),
    ),
  )
  const targets = [...replaced, ...bars].map(({ bar, box }): Target => ({
    shape: { area: { ...box, x: box.x - 3, width: box.width + 6 } },
    train: bar.visits[0].train.train.id,
    grip:
      bar.stabled || bar.visits[0].train.role === 'replaced' ? undefined : () => gripOfVisit(content, bar.visits[0]),
    describe() {
      const { title, lines } = describeBar(content, bar)
      return { title, lines: [...lines, ...drivingFacts(content, bar)] }
    },
  }))
  return { marks: [...fills, ...outlines.marks, ...shunts, ...barLabels(bars, tail, frame, emphasis)], targets }
}

interface PlacedBar {
  bar: Bar
  box: Box
  colour: string
  opacity: number
  isBright: boolean
}

/** A train's number goes in its bar, or after it, or upright beside it: wherever there is room. */
function barLabels(bars: PlacedBar[], tail: number, frame: Frame, { palette }: Emphasis): Mark[] {
  const size = 10
  return bars.flatMap(({ bar, box, colour, opacity, isBright }, index): TextMark[] => {
    const seen = overlap(box, frame.plot)
    if (!seen || box.height < 7) return []
    const text = shortened(bar.visits.map(({ train }) => nameOf(train.train)).join(' → '), size, 200)
    const width = textWidth(text, size)
    const style = { kind: 'text', text, size, y: box.y + box.height / 2, bold: isBright } as const
    const faint = opacity < 1
    const inside = {
      ...style,
      x: seen.x + seen.width / 2,
      align: 'center',
      colour: faint ? palette.ink : inkOn(colour),
    } as const
    if (width + 4 <= seen.width) return [inside]
    const stacked = bar.visits.map(({ train }, at) => (at > 0 ? `→${nameOf(train.train)}` : nameOf(train.train)))
    if (
      stacked.length > 1 &&
      box.height >= 2 * size &&
      stacked.every(line => textWidth(line, size) <= seen.width + 2)
    ) {
      return stacked.map((line, at) => ({ ...inside, text: line, y: style.y + (at - 0.5) * size }))
    }
    const start = box.x + box.width + (bar.shunts.includes('toYard') ? 13 : Math.min(tail, 6) + 2)
    const next = nextInLine(bars, index)
    const room = (next?.box.x ?? frame.time.end) - start
    const outside = { ...style, colour: faint ? palette.mutedInk : palette.ink }
    if (width <= room) return [{ ...outside, x: start, align: 'left' }]
    if (size < seen.width && width <= box.height + 3) return [{ ...inside, angle: -Math.PI / 2 }]
    if (isBright) return [{ ...outside, x: start, align: 'left', halo: palette.paper }]
    const fitsUpright = size <= room && width <= box.height + 6
    return fitsUpright ? [{ ...outside, x: start + size / 2, align: 'center', angle: -Math.PI / 2 }] : []
  })
}

/** The next bar at the same height. */
function nextInLine(bars: PlacedBar[], index: number): PlacedBar | undefined {
  const { y, height } = bars[index].box
  for (let at = index + 1; at < bars.length; at++) {
    if (bars[at].box.y < y + height && bars[at].box.y + bars[at].box.height > y) return bars[at]
  }
  return undefined
}

function describeBar(
  { project, place, clearance }: OccupancyContent,
  { visits, shunts, stabled, from, to }: Bar,
): Details {
  const [first, second] = visits.map(({ train, call }) =>
    describeTrain(project, train, call, place.kind === 'station' ? 'call' : 'run'),
  )
  const headway = place.kind === 'section' ? project.sections.get(place.id)?.headway : undefined
  return {
    title: first.title,
    lines: [
      ...first.lines,
      ...(second ? [`Turns in ${formatDuration(to - from)} to form ${second.title}`, ...second.lines.slice(-1)] : []),
      ...(stabled ? [`Its stock is stabled here for ${formatDuration(to - from)}`] : []),
      ...shunts.map(move => (move === 'toYard' ? 'Shunted to the yard' : 'Takes stock from the yard')),
      `Clearance ${formatDuration(clearance)}${headway === undefined ? '' : `, headway ${formatDuration(headway)}`}`,
    ],
  }
}

function legendOf(
  { bars, replaced, closures, conflicts, clearance }: OccupancyContent,
  { palette }: Emphasis,
): LegendEntry[] {
  const signs = new Set<Sign>(bars.flatMap(({ shunts }) => shunts))
  if (closures.length > 0) signs.add('closure')
  if (conflicts.length > 0) signs.add('conflict')
  const trains = [...bars, ...replaced].map(({ visits }) => visits[0].train)
  return [
    ...trainEntries(trains, palette, (text, train) => {
      const { colour, fill = colour } = lookOf(train, palette)
      return barEntry(text, fill, { colour: palette.ink, width: train.extra ? 2 : 0.6 })
    }),
    lineEntry(`clearance, ${formatDuration(clearance)}`, {
      colour: palette.mutedInk,
      width: 8,
      opacity: CLEARANCE_OPACITY,
    }),
    ...signEntries(signs, palette),
  ]
}
