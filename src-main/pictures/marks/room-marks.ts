// Capacity used as a tint behind the trains, and gaps for work as boxes that can be clicked.
import { clockSpan } from '../../railway/calendar/clock'
import { formatDuration } from '../../railway/calendar/time'
import { BANDS, bandOf, type Band } from '../../railway/capacity/compression'
import type { Gap } from '../../railway/capacity/gaps'
import { trackInWords, useInWords } from '../../railway/capacity/room'
import { groupBy } from '../../railway/group-by'
import type { Project } from '../../railway/model/project'
import { spansOf, type AxisSpan, type Corridor } from '../content/corridor'
import type { ShownStretch } from '../content/subject'
import type { Frame } from './frame'
import { barEntry, type LegendEntry } from './legend'
import { grown, outlineOf, overlap, textWidth, type Box } from './marks'
import type { Palette } from './palette'
import type { Drawn } from './targets'

export const BAND_COLOURS: Record<Band, string> = { low: '#2e9e6b', medium: '#e6a700', high: '#d0342c' }
const TINTS: Record<Band, number> = { low: 0.1, medium: 0.2, high: 0.24 }
const SIZE = 10

const gapPen = ({ accent }: Palette) => ({ colour: accent, width: 1, opacity: 0.45 })

export const roomEntries = (palette: Palette): LegendEntry[] => [
  ...BANDS.map(({ band, words }) =>
    barEntry(`${words} used`, `${BAND_COLOURS[band]}55`, { colour: BAND_COLOURS[band], width: 1 }),
  ),
  barEntry('longest gap', palette.paper, gapPen(palette)),
]

function spanOf(corridor: Corridor, sections: readonly string[]): AxisSpan | undefined {
  const ends = sections
    .flatMap(id => spansOf(corridor, { kind: 'section', id }).slice(0, 1))
    .flatMap(({ from, to }) => [from, to])
  return ends.length > 0 ? { from: Math.min(...ends), to: Math.max(...ends) } : undefined
}

/** Of each track, only the longest gap is drawn, in a lane of its own. */
export function drawRoom(
  project: Project,
  stretches: readonly ShownStretch[],
  corridor: Corridor,
  frame: Frame,
  palette: Palette,
): Drawn {
  const drawn: Drawn = { marks: [], targets: [] }
  const boxOf = (time: { from: number; until: number }, span: AxisSpan): Box | undefined =>
    overlap(frame.box({ from: time.from, to: time.until }, span, 0), frame.plot)
  for (const { name, sections, tracks, use, gaps } of stretches) {
    const whole = spanOf(corridor, sections)
    const area = whole && boxOf(use, whole)
    if (area) {
      const band = bandOf(use.share)
      drawn.marks.push({ kind: 'areas', outlines: [outlineOf(area)], fill: BAND_COLOURS[band], opacity: TINTS[band] })
      const lines = [
        `Capacity used, ${clockSpan(project, use.from, use.until)}: ${useInWords(use)}`,
        `Trains: ${use.trains}`,
      ]
      drawn.targets.push({ shape: { area }, describe: () => ({ title: name, lines }) })
    }
    for (const [gap] of groupBy(gaps, ({ sections, track }) => JSON.stringify([sections, track])).values()) {
      const span = spanOf(corridor, gap.sections)
      if (!span || gap.track === undefined) continue
      const lane = (span.to - span.from) / tracks.length
      const from = span.from + tracks.indexOf(gap.track) * lane
      const box = boxOf(gap, { from, to: from + lane })
      if (box) addGap(drawn, project, gap, box, palette)
    }
  }
  return drawn
}

function addGap({ marks, targets }: Drawn, project: Project, gap: Gap, box: Box, palette: Palette): void {
  const length = formatDuration(gap.until - gap.from)
  const text = `${trackInWords(gap)}, ${length}`
  const outlines = [outlineOf(grown(box, -0.5))]
  marks.push(
    { kind: 'areas', outlines, fill: palette.paper, opacity: 0.6 },
    { kind: 'lines', lines: outlines, pen: gapPen(palette) },
  )
  if (box.height > SIZE + 2 && box.width > textWidth(text, SIZE) + 6) {
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2]
    marks.push({ kind: 'text', text, x, y, align: 'center', colour: palette.accent, size: SIZE })
  }
  const lines = [`Free ${clockSpan(project, gap.from, gap.until)}, ${length}`, 'Click to ask for it']
  targets.push({ shape: { area: box }, gap, describe: () => ({ title: `${gap.name}, ${trackInWords(gap)}`, lines }) })
}
