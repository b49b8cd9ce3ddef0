import type { DrivingNote } from '../content/driving-notes'
import { bufferStrip } from './closure-marks'
import { hollowLines, linkMarks, windowBox, zoneBox } from './driving-marks'
import { lineEntry, type LegendEntry } from './legend'
import type { Box } from './marks'
import { GUESSED_TURN_PEN } from './note-marks'
import type { Palette } from './palette'

export type DrivingSign = DrivingNote['kind'] | 'zone' | 'buffer' | 'guessedTurn'

const boxAt = (x: number, y: number): Box => ({ x: x - 10, y: y - 5, width: 20, height: 10 })

export function drivingEntries(present: ReadonlySet<DrivingSign>, palette: Palette): LegendEntry[] {
  const link = (kind: 'kept' | 'held' | 'broken'): LegendEntry => ({
    text: `connection ${kind}`,
    sample: (x, y) => linkMarks(kind, [x - 9, y + 4, x, y - 4, x + 9, y + 4], palette),
  })
  const entries: Record<DrivingSign, LegendEntry> = {
    guessedTurn: {
      text: 'guessed turn',
      sample: (x, y) => [
        {
          kind: 'lines',
          lines: [[x - 10, y + 4, x - 6, y - 3, x + 6, y - 3, x + 10, y + 4]],
          pen: { colour: palette.ink, ...GUESSED_TURN_PEN },
        },
      ],
    },
    buffer: { text: 'buffer', sample: (x, y) => bufferStrip(boxAt(x, y), palette) },
    zone: { text: 'slow running', sample: (x, y) => zoneBox(boxAt(x, y), palette) },
    slowed: lineEntry('slowed run', { colour: palette.slow, width: 8, opacity: 0.3 }),
    wrongLine: {
      text: 'wrong line',
      sample: (x, y) => hollowLines([[x - 12, y, x + 12, y]], palette.mutedInk, palette),
    },
    kept: link('kept'),
    held: link('held'),
    broken: link('broken'),
    window: { text: 'window at a stop', sample: (x, y) => windowBox(boxAt(x, y), palette) },
  }
  return (Object.keys(entries) as DrivingSign[]).filter(sign => present.has(sign)).map(sign => entries[sign])
}
