import { InputError } from '../railway/input-error'
import { LIMITS as PROJECT_LIMITS } from '../railway/limits'
import { MEGABYTE } from './files/disk'

/** Past these an import is refused at once. docs/import-export.md lists them. */
export const LIMITS = {
  fileBytes: 500 * MEGABYTE,
  /** All that is unpacked for one import. A single file must still fit `fileBytes`. */
  unpackedBytes: 1000 * MEGABYTE,
  workbookBytes: 300 * MEGABYTE,
  files: 10_000,
  archiveDepth: 3,
  folderDepth: 10,
  xmlDepth: 100,
  cells: 30_000_000,
  xmlElements: 8_000_000,
  rows: 3_000_000,
  calls: PROJECT_LIMITS.calls,
  days: 400,
}

export function refuseSize(place: string, bytes: number, limit: number, verb = 'is'): void {
  if (bytes <= limit) return
  throw InputError.at(place, `${verb} ${Math.ceil(bytes / MEGABYTE)} MB, and the limit is ${limit / MEGABYTE} MB`)
}

export function refuseCount(place: string, count: number, limit: number, things: string): void {
  if (count > limit) throw InputError.at(place, `has more than ${limit.toLocaleString('en')} ${things}, the limit`)
}
