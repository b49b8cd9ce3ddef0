import type { Improvement, SolveStatistics } from '../planning/solve/solved-revision'
import { alignColumns, formatCost } from './output'

/** How many of the first and of the last improvements are listed. A long solve makes hundreds. */
const SHOWN = { first: 5, last: 15 }

/** What each subsolver used and found, and then the plans and the bounds in order of time. */
export function summariseStatistics({ subsolvers, plans, bounds }: SolveStatistics): string[] {
  const usage = subsolvers.map(({ name, thread, turns, seconds, work }) => {
    const own = (found: Improvement[]): number =>
      found.filter(each => each.subsolver === name && each.thread === thread).length
    return [name, thread, turns, seconds.toFixed(2), work.toFixed(2), own(plans), own(bounds)].map(String)
  })
  return [
    '',
    ...alignColumns([['Subsolver', 'Thread', 'Turns', 'Seconds', 'Work', 'Plans', 'Bounds'], ...usage]),
    ...history('Plan from', 'Cost', plans),
    ...history('Bound from', 'Bound', bounds),
    '',
  ]
}

function history(title: string, figure: string, improvements: Improvement[]): string[] {
  if (improvements.length === 0) return []
  const rows = improvements.map(({ subsolver, method, thread, seconds, cost, unplaced }) => [
    method ? `${subsolver}: ${method}` : subsolver,
    String(thread),
    seconds.toFixed(2),
    cost === Infinity ? 'no plan' : formatCost(cost),
    String(unplaced),
  ])
  const hidden = rows.length - SHOWN.first - SHOWN.last
  if (hidden > 1) rows.splice(SHOWN.first, hidden, [`(${hidden} more)`, '', '', '', ''])
  return ['', ...alignColumns([[title, 'Thread', 'At, s', figure, 'Unplaced'], ...rows])]
}
