// The order of a train's rows, where the table is sorted by something else.
import { DAY } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { pairs } from '../../collections'
import type { TimetableField } from '../columns'
import type { SheetRow } from '../sheet'
import type { Table } from '../table'
import { instantOf, inTimeOrder, stepsBack, type WrittenCall } from './written-trains'

/** What one row says: one call, or the two at the ends of a leg. */
export interface RowCalls {
  row: SheetRow
  calls: WrittenCall[]
}

export function inOrder(table: Table<TimetableField>, entries: RowCalls[], sortedOtherwise: boolean): RowCalls[] {
  if (table.has('sequence')) {
    const runs = groupBy(entries, ({ calls }) => calls[0].day)
    const sequence = ({ row }: RowCalls): number => table.number(row, 'sequence') ?? 0
    const restarts = new Set(entries.map(sequence)).size < entries.length
    if (restarts && runs.size === 1) return entries
    return (restarts ? [...runs.values()] : [entries]).flatMap(run => run.toSorted((a, b) => sequence(a) - sequence(b)))
  }
  const calls = entries.map(entry => entry.calls[0])
  const back = stepsBack(calls)
  if (calls.some(call => instantOf(call) === undefined)) return entries
  const isChain = (order: RowCalls[]): boolean =>
    order[0].calls.length === 2
      ? pairs(order).every(([a, b]) => a.calls[1].station === b.calls[0].station)
      : !order[0].calls[0].arrival && !order[order.length - 1].calls[0].departure
  const unwound = isChain(entries) ? undefined : fromItsStart(entries, isChain)
  if (unwound || back === 0) return unwound ?? entries
  if (isChain(entries) && !sortedOtherwise) return entries
  const sorted = inTimeOrder(entries, entry => entry.calls[0])
  if (sorted.every((entry, at) => entry === entries[at])) return entries
  const isReversed = back === calls.length - 1 && back > 1
  return sortedOtherwise || isReversed || isChain(sorted) ? sorted : entries
}

/** Rows that are sorted by the clock have those after midnight first, and the train's start in their middle. */
function fromItsStart(entries: RowCalls[], isChain: (order: RowCalls[]) => boolean): RowCalls[] | undefined {
  const calls = entries.map(entry => entry.calls[0])
  const times = calls.map(call => instantOf(call) ?? 0)
  const isDated = calls.some(call => call.day !== calls[0].day || (call.arrival ?? call.departure)?.day !== undefined)
  if (isDated || pairs(times).some(([a, b]) => b < a) || times[times.length - 1] - times[0] >= DAY) return undefined
  const from = (index: number): RowCalls[] => [...entries.slice(index), ...entries.slice(0, index)]
  const breaks = pairs(entries).flatMap(([{ calls: before }, { calls: after }], index) => {
    const [left, reached] = [before[before.length - 1], after[0]]
    return left.station !== reached.station && !left.departure && !reached.arrival ? index + 1 : []
  })
  if (breaks.length === 1 && isChain(from(breaks[0]))) return from(breaks[0])
  const pause = pairs(calls).findIndex(
    ([a, b]) => a.station !== b.station && (instantOf(b) ?? 0) - (instantOf(a, a.departure) ?? 0) > DAY / 2,
  )
  return pause < 0 || breaks.length > 0 ? undefined : from(pause + 1)
}
