// Capacity used as a tint behind the trains, and gaps for work as boxes that can be clicked.
import { clockSpan } from '../../railway/calendar/clock'
import { formatDuration } from '../../railway/calendar/time'
import { BANDS, bandOf, type Band } from '../../railway/capacity/compression'
import { trackInWords, useInWords } from '../../railway/capacity/room'
import type { Project } from '../../railway/model/project'
import { spansOf, type Corridor } from '../content/corridor'
import type { ShownStretch } from '../content/subject'
import type { Frame } from './frame'
import { barEntry, lineEntry, type LegendEntry } from './legend'
import { grown, outlineOf, overlap, textWidth } from './marks'
import type { Palette } from './palette'
import type { Drawn } from './targets'

export const BAND_COLOURS: Record<Band, string> = { low: '#2e9e6b', medium: '#e6a700', high: '#d0342c' }
const TINTS: Record<Band, number> = { low: 0.1, medium: 0.2, high: 0.24 }
const SIZE = 10

const gapPen = ({ accent }: Palette) => ({ colour: accent, width: 1, dash: [3, 2] })

export const roomEntries = (palette: Palette): LegendEntry[] => [
  ...BANDS.map(({ band, words }) =>
    barEntry(words, `${BAND_COLOURS[band]}55`, { colour: BAND_COLOURS[band], width: 1 }),
  ),
  lineEntry('gap for work', gapPen(palette)),
]

export function drawRoom(
  project: Project,
  stretches: readonly ShownStretch[],
  corridor: Corridor,
  frame: Frame,
  palette: Palette,
): Drawn {
  const drawn: Drawn = { marks: [], targets: [] }
  for (const { name, sections, tracks, use, gaps } of stretches) {
    const ends = sections
      .flatMap(id => spansOf(corridor, { kind: 'section', id }).slice(0, 1))
      .flatMap(({ from, to }) => [from, to])
    if (ends.length === 0) continue
    const [from, to] = [Math.min(...ends), Math.max(...ends)]
    const area = overlap(frame.box({ from: use.from, to: use.until }, { from, to }, 0), frame.plot)
    const band = bandOf(use.share)
    if (area) {
      drawn.marks.push({ kind: 'areas', outlines: [outlineOf(area)], fill: BAND_COLOURS[band], opacity: TINTS[band] })
      const lines = [`${useInWords(use)} used, ${clockSpan(project, use.from, use.until)}`, `${use.trains} trains`]
      drawn.targets.push({ shape: { area }, describe: () => ({ title: name, lines }) })
    }
    // Each track has a lane of its own.
    const lane = (to - from) / tracks.length
    for (const gap of gaps) {
      if (gap.track === undefined) continue
      const start = from + tracks.indexOf(gap.track) * lane
      const box = overlap(
        frame.box({ from: gap.from, to: gap.until }, { from: start, to: start + lane }, 0),
        frame.plot,
      )
      if (!box) continue
      const length = formatDuration(gap.until - gap.from)
      const text = `${trackInWords(gap)}, ${length}`
      drawn.marks.push({ kind: 'lines', lines: [outlineOf(grown(box, -0.5))], pen: gapPen(palette) })
      if (box.height > SIZE + 2 && box.width > textWidth(text, SIZE) + 6) {
        const [x, y] = [box.x + box.width / 2, box.y + box.height / 2]
        drawn.marks.push({ kind: 'text', text, x, y, align: 'center', colour: palette.accent, size: SIZE })
      }
      const lines = [`Free ${clockSpan(project, gap.from, gap.until)}, ${length}`, 'Click to ask for it']
      drawn.targets.push({
        shape: { area: box },
        gap: { ...gap, sections },
        describe: () => ({ title: `${name}, ${trackInWords(gap)}`, lines }),
      })
    }
  }
  return drawn
}
