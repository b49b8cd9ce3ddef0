import type { Move, Moved } from '../../src-main/railway/adjust/move'
import { clockAt, clockSpan } from '../../src-main/railway/calendar/clock'
import { ownerOf } from '../../src-main/railway/model/events'
import { nameIn, withNames } from '../../src-main/railway/model/names'
import { placeName } from '../../src-main/railway/routes/routes'
import { formatShift } from '../common/words'

const PARTS = { whole: '', start: 'Start of ', end: 'End of ' }

/** Where it would be, if it were let go now. */
export function moveWords({ project, grip, from }: Move, { shift, calls = [], closure, headway }: Moved): string {
  const by = shift === 0 ? '' : ` (${formatShift(shift)})`
  const close = headway
    ? `, just ${headway.behind ? 'behind' : 'ahead of'} ${nameIn(project, ownerOf(headway.other))}`
    : ''
  if (grip.kind === 'closure') {
    const hours = closure ? clockSpan(project, closure.start, closure.end) : ''
    return `${PARTS[grip.part]}${nameIn(project, grip.closure)}: ${hours}${by}${close}`
  }
  const train = nameIn(project, grip.train)
  if (grip.kind === 'path') return `${train}, whole path: starts ${clockAt(project, from + shift)}${by}${close}`
  const station = placeName(project, 'station', calls[grip.call].station)
  if (grip.kind === 'track')
    return `${train} ${grip.field === 'track' ? 'at' : 'from'} ${station}: track ${calls[grip.call][grip.field]}`
  return `${train} ${grip.field === 'arrival' ? 'arrives at' : 'leaves'} ${station} ${clockAt(project, from + shift)}${by}${close}`
}

export const conflictWords = ({ project }: Move, { conflicts }: Moved): string[] =>
  conflicts.map(({ message }) => withNames(project, message))
