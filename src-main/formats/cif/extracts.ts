// Several CIF files as one timetable: a full extract, and then whatever changes it, in order.
import { dayOf, type Day } from '../../railway/calendar/day'
import { InputError } from '../../railway/input-error'
import type { Notes } from '../importing/notes'
import { within, type TextFile } from '../io/source-files'
import { field, forEachRecord } from './records'

export interface Extract extends TextFile {
  isUpdate: boolean
  /** Its own reference, and that of the extract that it follows. */
  reference: string
  follows: string
  /** YYMMDDhhmm. */
  made: string
  /** The last day that it speaks for. */
  ends?: Day
}

/** The header stands at the top, under a few comments at most. */
const HEADER_WITHIN = 4096

function extractOf(file: TextFile): Extract {
  let start = ''
  for (const piece of file.pieces()) if ((start += piece.slice(0, HEADER_WITHIN)).length >= HEADER_WITHIN) break
  const header = /^HD.*/m.exec(start)?.[0] ?? ''
  const [date, month, year] = [54, 56, 58].map(at => Number(header.slice(at, at + 2)))
  return {
    ...file,
    isUpdate: header[46] === 'U',
    reference: field(header, 32, 39),
    follows: field(header, 39, 46),
    made: [26, 24, 22, 28, 30].map(at => header.slice(at, at + 2)).join(''),
    ends: dayOf(2000 + year, month, date),
  }
}

/** One without permanent schedules of its own holds only overlays, cancellations and short-term schedules. */
function isWhole(extract: Extract): boolean {
  let hasPermanent = false
  within(extract.name, () => forEachRecord(extract.pieces(), record => (hasPermanent ||= /^BSN.*P\s*$/.test(record))))
  return hasPermanent
}

export function inOrderOfUse(files: readonly TextFile[], notes: Notes): Extract[] {
  const extracts = files.map(extractOf)
  const full = extracts.filter(({ isUpdate }) => !isUpdate)
  if (full.length === 0) {
    const cause =
      'is a CIF update extract, which holds only changes; import it together with the full extract before it'
    throw InputError.at(extracts[0].name, cause)
  }
  const whole = full.length > 1 ? full.filter(isWhole) : full
  if (whole.length > 1) throw InputError.at('', 'holds several full CIF extracts; import one of them at a time')
  const ordered = [whole.at(0) ?? full[0]]
  const rest = extracts.filter(each => each !== ordered[0])
  // A file with no date is the user's own, and comes last.
  rest.sort((a, b) => (a.made || 'z').localeCompare(b.made || 'z'))
  while (rest.length > 0) {
    const last = ordered[ordered.length - 1]
    // References come round again, so they settle the order only within a day.
    const day = rest[0].made.slice(0, 6)
    const linked = rest.findIndex(({ follows, made }) => follows === last.reference && made.startsWith(day))
    const [next] = rest.splice(Math.max(linked, 0), 1)
    if (
      next.isUpdate &&
      next.made.slice(0, 6) < ordered[0].made.slice(0, 6) &&
      next.reference &&
      next.follows !== last.reference
    ) {
      notes.skipped('Updates that are older than the full extract', next.name)
      continue
    }
    if (next.isUpdate && next.follows && ![next.follows, next.reference].includes(last.reference)) {
      const gap = `${next.name} follows ${next.follows}, not ${last.reference || last.name}`
      notes.differs('An update does not follow the extract before it, so the changes between them are missing', gap)
    }
    notes.assumed('Changes are applied to the full extract in this order', next.name)
    ordered.push(next)
  }
  return ordered
}
