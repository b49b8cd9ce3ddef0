// Branching on the start of maintenance. Over a whole window no train is sure to meet the closure, so free running
// bounds nothing. Within a slice, which runs from one train's passing to the next, the same trains are held. Invariant: a closure's slices
// cover its window, and no plan that starts it in one costs less than that slice's bound.
import type { Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import type { Closure, Cost, Project, Train } from '../../../railway/model/project'
import { placeOf } from '../../../railway/routes/routes'
import { allowedStarts } from '../../../railway/rules/allowed-times'
import { meetsClosure } from '../../../railway/rules/disruption/cancelling'
import { FreeRunning } from '../decisions/free-running'
import { wholeOf, type Scope } from '../decisions/scope'
import { startsBehind } from './passings'

const MOST_SLICES = 100

export interface StartRange {
  closure: string
  earliest: Time
  latest: Time
}

export interface Slice extends StartRange {
  bound: Cost
}

/** What each train that passes the closed place costs at the least, with the start in one range. */
interface Row {
  range: StartRange
  shift: Cost
  costs: Map<Train, Cost>
}

export class StartSlices {
  readonly slices: Slice[]
  /** The closures' bounds added up, with each train counted under one of them. */
  private readonly apart: Cost

  constructor(scope: Scope) {
    const tables = scope.closures.map(closure => rowsOf(scope, closure)).filter(rows => rows.length > 0)
    this.slices = tables.flat().map(row => ({ ...row.range, bound: totalOf(row) }))
    const counted = new Set<Train>()
    const leastOf = (rows: Row[]): Cost => Math.min(...rows.map(row => totalOf(row, counted)))
    this.apart = 0
    for (const rows of tables.sort((a, b) => leastOf(b) - leastOf(a))) {
      this.apart += leastOf(rows)
      for (const { costs } of rows) for (const [train, cost] of costs) if (cost > 0) counted.add(train)
    }
  }

  /** On the cost of the scope's trains and of the closures' shifts, in any plan that places all maintenance. */
  get bound(): Cost {
    return Math.max(this.apart, ...cheapestSlices(this.slices).map(({ bound }) => bound))
  }

  update(priced: Slice): void {
    const at = this.slices.findIndex(each => each.closure === priced.closure && each.earliest === priced.earliest)
    this.slices[at] = { ...priced, bound: Math.max(priced.bound, this.slices[at].bound) }
  }
}

/** One for each closure that has any. */
export function cheapestSlices(slices: readonly Slice[]): Slice[] {
  return [...groupBy(slices, slice => slice.closure).values()].map(own =>
    own.reduce((least, slice) => (slice.bound < least.bound ? slice : least)),
  )
}

/** The least that a start in the range costs for missing its wish. */
export function shiftCost({ closures, weights }: Project, { closure, earliest, latest }: StartRange): Cost {
  const wish = closures.find(({ id }) => id === closure)?.start.wish
  return wish === undefined ? 0 : weights.shift * Math.max(0, earliest - wish, wish - latest)
}

export function isSliced(project: Project, closure: Closure): boolean {
  const { earliest, latest } = allowedStarts(project, closure)
  return earliest < latest && !leavesWayOpen(project, closure)
}

export function leavesWayOpen(project: Project, { tracks }: Closure): boolean {
  return tracks.every(({ kind, place }) =>
    placeOf(project, kind, place)?.tracks.some(
      ({ id }) => !tracks.some(each => each.kind === kind && each.place === place && each.track === id),
    ),
  )
}

export function withStartsIn(project: Project, ranges: readonly StartRange[]): Project {
  const closures = project.closures.map(closure => {
    const range = ranges.find(each => each.closure === closure.id)
    if (!range) return closure
    const { start, asked = start } = closure
    return { ...closure, asked, start: { ...start, earliest: range.earliest, latest: range.latest } }
  })
  return { ...project, closures }
}

function totalOf({ shift, costs }: Row, except?: Set<Train>): Cost {
  let total = shift
  for (const [train, cost] of costs) if (!except?.has(train)) total += cost
  return total
}

/** Each train waits or pays for its cheapest cut, whatever becomes of its stock. */
function rowsOf(scope: Scope, closure: Closure): Row[] {
  const { project } = scope
  if (!isSliced(project, closure)) return []
  const passing = scope.trains.filter(train => meetsClosure(closure, train.calls, wholeOf(train)))
  const ranges = rangesOf(project, closure, passing)
  const cuts = passing.map(train => scope.leastCutCost(train))
  const rowOf = (range: StartRange): Row => {
    const running = new FreeRunning(withStartsIn(project, [range]))
    const costOf = (train: Train, at: number): Cost => {
      const free = scope.running.run(train, wholeOf(train))
      const isAway = free.arrival < range.earliest || (train.calls[0].departure ?? 0) > range.latest + closure.duration
      return Math.min(cuts[at], (isAway ? free : running.run(train, wholeOf(train))).cost)
    }
    const costs = new Map(passing.map((train, at) => [train, costOf(train, at)]))
    return { range, shift: shiftCost(project, range), costs }
  }
  return ranges.map(rowOf)
}

function rangesOf(project: Project, closure: Closure, passing: readonly Train[]): StartRange[] {
  const { earliest, latest } = allowedStarts(project, closure)
  const inside = [...startsBehind(project, closure, passing), closure.start.wish ?? earliest]
  const all = [earliest, ...new Set(inside.filter(start => start > earliest && start <= latest))].sort((a, b) => a - b)
  const starts = all.filter((_, at) => at % Math.ceil(all.length / MOST_SLICES) === 0)
  return starts.map((start, at) => ({
    closure: closure.id,
    earliest: start,
    latest: at + 1 < starts.length ? starts[at + 1] - 1 : latest,
  }))
}
