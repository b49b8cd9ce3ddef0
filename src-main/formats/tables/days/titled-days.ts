// The days that a table has from its title, or from the name of its sheet: `Table 7 (Mondays to Fridays)`, `Saturday`.
import type { Notes } from '../../importing/notes'
import type { Sheet, SheetRow } from '../sheet'
import { weekdaysWritten, type WrittenDays } from './written-days'

const BESIDE_DAYS =
  /\b(timetable|schedule|services?|trains|up|down|(north|south|east|west|in|out)bound|continued|fahrplan|tidtabell)\b/gi
/** Shorter words may be stations, such as Mo. */
const PLAINLY_DAYS = /\p{L}{6}|^\p{L}{2,4}\.? ?[-–+&] ?\p{L}{2,4}\.?$|^(sat|sun)$/iu
const LONGEST_TITLE = 200

function daysAlone(text: string): WrittenDays | undefined {
  const words = text.replace(BESIDE_DAYS, '').replace(/^\W+|\W+$/g, (edge: string) => edge.replace(/[\s–:-]/g, ''))
  const days = PLAINLY_DAYS.test(words) ? weekdaysWritten(words) : undefined
  return days?.main.weekdays?.length === 7 && days.not.length === 0 ? undefined : days
}

/** The days must stand apart. `No service on Sundays` and the key `SO – Saturdays only` are listed, and not read. */
function daysInTitle(title: string, notes: Notes): WrittenDays | undefined {
  if (title.length > LONGEST_TITLE) return undefined
  const pieces = title.split(/\s{2,}|[|()]|\s[–-]\s|:\s/).flatMap(piece => piece.trim() || [])
  const isKey = pieces.some(piece => piece.length <= 3) && pieces.some(piece => piece.length > 3)
  const named = pieces.flatMap(piece => daysAlone(piece) ?? [])
  const days = isKey ? undefined : (daysAlone(title) ?? (named.length === 1 ? named[0] : undefined))
  if (days) notes.assumed('Trains with no days of their own have those of their title', title)
  else if (title.match(/\p{L}{6,}/gu)?.some(daysAlone))
    notes.skipped('Titles that speak of days, and give the trains none', title)
  return days
}

/** The nearest title counts. */
export function daysAbove(rows: SheetRow[], notes: Notes): WrittenDays | undefined {
  return rows.flatMap(({ cells }) => daysInTitle([...new Set(cells)].filter(Boolean).join(' | '), notes) ?? []).at(-1)
}

export function daysOfSheet({ name }: Sheet, notes: Notes): WrittenDays | undefined {
  const own = name.replace(/^(.*, )?sheet /, '').replace(/\.\w{3,4}$/, '')
  return daysInTitle(own.replaceAll('_', ' '), notes)
}
