import { LIMITS as PROJECT_LIMITS } from '../../railway/file/limits'
import { InputError } from '../../railway/input-error'
import { MEGABYTE } from './disk'

/** Past these an import is refused at once. docs/import-export.md lists them. */
export const LIMITS = {
  /** A file that is read whole: an archive, a table or railML. */
  fileBytes: 500 * MEGABYTE,
  /** All that is unpacked for one import, and a CIF or NeTEx file or a GTFS table, which are read in pieces. */
  unpackedBytes: 4000 * MEGABYTE,
  /** Timetables pack about 10 to 1. Large files that pack far better hold nothing but repetition. */
  packing: { ratio: 200, fromBytes: 50 * MEGABYTE },
  workbookBytes: 300 * MEGABYTE,
  files: 10_000,
  archiveDepth: 3,
  folderDepth: 10,
  xmlDepth: 100,
  cells: 30_000_000,
  xmlElements: 5_000_000,
  rows: 3_000_000,
  columns: 20_000,
  /** Held at once, so a NeTEx set has a limit of its own. */
  netexObjects: 20_000_000,
  feedRows: 80_000_000,
  rowCharacters: 2_000_000,
  calls: PROJECT_LIMITS.calls,
  days: 400,
  periodDays: PROJECT_LIMITS.days,
}

export function refuseSize(place: string, bytes: number, limit: number, verb = 'is'): void {
  if (bytes <= limit) return
  throw InputError.at(place, `${verb} ${Math.ceil(bytes / MEGABYTE)} MB, and the limit is ${limit / MEGABYTE} MB`)
}

export function refusePacking(place: string, packed: number, unpacked: number): void {
  const { ratio, fromBytes } = LIMITS.packing
  if (unpacked <= Math.max(fromBytes, ratio * packed)) return
  throw InputError.at(
    place,
    `unpacks to ${Math.ceil(unpacked / MEGABYTE)} MB, over the limit of ${ratio} times its size`,
  )
}

export function refuseCount(place: string, count: number, limit: number, things: string): void {
  if (count > limit) throw InputError.at(place, `has more than ${limit.toLocaleString('en')} ${things}, the limit`)
}
