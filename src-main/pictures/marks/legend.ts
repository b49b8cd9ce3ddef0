// The key to a picture. It lists only what the picture has.
import type { DrawnTrain } from '../content/drawn-trains'
import type { DiagramNote } from '../content/notes'
import type { RunValues } from '../content/subject'
import { BOTH_SLOPES, hatchedBox } from './closure-marks'
import { cross, outlineOf, shortened, textWidth, type Mark, type Pen } from './marks'
import { BUS_PEN, DIVERSION_DASH, STABLED_PEN, warningSign, yardSign } from './note-marks'
import type { Palette } from './palette'
import { MASTER_DASH } from './path-marks'
import { conflictRings } from './pointer-marks'

const SIZE = 11
const ROW = 18
const SAMPLE = 24
const MOST_CATEGORIES = 14

export interface LegendEntry {
  text: string
  /** Draws a sample, at most 24 pixels wide, about a point. */
  sample(x: number, y: number): Mark[]
}

export function lineEntry(text: string, pen: Pen): LegendEntry {
  return { text, sample: (x, y) => [{ kind: 'lines', lines: [[x - SAMPLE / 2, y, x + SAMPLE / 2, y]], pen }] }
}

export function barEntry(text: string, fill: string, pen: Pen): LegendEntry {
  const sample = (x: number, y: number): Mark[] => {
    const outline = outlineOf({ x: x - 10, y: y - 4, width: 20, height: 8 })
    return [
      { kind: 'areas', outlines: [outline], fill },
      { kind: 'lines', lines: [outline], pen },
    ]
  }
  return { text, sample }
}

export function trainEntries(
  trains: readonly DrawnTrain[],
  palette: Palette,
  entryFor: (text: string, train: DrawnTrain) => LegendEntry,
  beneath = 'master',
): LegendEntry[] {
  const categories = new Map(trains.filter(({ role }) => role === 'existing').map(train => [train.rank, train]))
  const extra = trains.find(({ role }) => role === 'extra')
  const master = lineEntry(beneath, { colour: palette.mutedInk, width: 1, dash: MASTER_DASH })
  return [
    ...[...categories.values()]
      .sort((a, b) => a.rank - b.rank)
      .slice(0, MOST_CATEGORIES)
      .map(drawn => entryFor(drawn.train.category || (categories.size > 1 ? 'other' : 'train'), drawn)),
    ...(extra ? [entryFor('extra train', extra)] : []),
    ...(trains.some(({ role }) => role === 'replaced') ? [master] : []),
  ]
}

export function heatEntries({ label, max }: RunValues, palette: Palette): LegendEntry[] {
  const steps = palette.heat.length - 1
  return palette.heat.map((colour, step) =>
    step === 0
      ? lineEntry(`${label}: none`, { colour, width: 1 })
      : lineEntry(`up to ${Number(((max * step) / steps).toPrecision(3))}`, { colour, width: 2.5 }),
  )
}

export type Sign = DiagramNote['kind'] | 'closure' | 'conflict'

export function signEntries(present: ReadonlySet<Sign>, palette: Palette): LegendEntry[] {
  const pen = { colour: palette.ink, width: 1.5 }
  const entries: Record<Sign, LegendEntry> = {
    closure: {
      text: 'closure',
      sample: (x, y) => hatchedBox({ x: x - 10, y: y - 5, width: 20, height: 10 }, BOTH_SLOPES, true, palette),
    },
    conflict: { text: 'conflict', sample: (x, y) => [conflictRings([[x + 5, y]], 5, palette)] },
    wait: { text: 'long wait on the line', sample: (x, y) => warningSign(x + 4, y, palette) },
    diversion: lineEntry('diverted', { ...pen, dash: DIVERSION_DASH }),
    cancelled: {
      text: 'cancelled',
      sample: (x, y) => [{ kind: 'lines', lines: cross(x + 6, y, 3.5), pen: { ...pen, colour: palette.conflict } }],
    },
    turn: {
      text: 'turn',
      sample: (x, y) => [{ kind: 'lines', lines: [[x - 10, y + 4, x - 6, y - 3, x + 6, y - 3, x + 10, y + 4]], pen }],
    },
    bus: lineEntry('bus', { ...pen, ...BUS_PEN }),
    stabled: lineEntry('stabled stock', { ...pen, ...STABLED_PEN }),
    toYard: { text: 'to yard', sample: (x, y) => yardSign(x + 6, y, 'toYard', palette) },
    fromYard: { text: 'from yard', sample: (x, y) => yardSign(x + 6, y, 'fromYard', palette) },
  }
  return (Object.keys(entries) as Sign[]).filter(sign => present.has(sign)).map(sign => entries[sign])
}

/** Rows of entries at the foot of a picture. */
export function legendMarks(
  entries: readonly LegendEntry[],
  picture: { width: number; height: number },
  palette: Palette,
): { marks: Mark[]; height: number } {
  const margin = 10
  let [x, row] = [margin, 0]
  const placed = entries.map(entry => {
    const text = shortened(entry.text, SIZE, 260)
    const width = SAMPLE + 5 + textWidth(text, SIZE) + 14
    if (x > margin && x + width > picture.width) [x, row] = [margin, row + 1]
    x += width
    return { entry, text, left: x - width, row }
  })
  const height = (row + 1) * ROW + 4
  const marks = placed.flatMap(({ entry, text, left, row }): Mark[] => {
    const y = picture.height - height + (row + 0.5) * ROW + 2.5
    return [
      ...entry.sample(left + SAMPLE / 2, y),
      { kind: 'text', text, x: left + SAMPLE + 5, y, align: 'left', colour: palette.mutedInk, size: SIZE },
    ]
  })
  return { marks, height }
}
