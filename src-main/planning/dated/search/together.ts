// Stretches as one problem, in which the days of each series are tied to the same times.
import { DROP_COST, droppedIn } from '../../../engine'
import { daySetOf } from '../../../railway/calendar/day-set'
import { nowFrom } from '../../../railway/dates/lay-out'
import { LIMITS } from '../../../railway/file/limits'
import type { Timetable } from '../../../railway/model/revision'
import { NOTHING_LISTED } from '../../../railway/rules/dated/check-dated'
import type { RequestDay } from '../stretches/seeds'
import type { Stretch } from '../stretches/stretch'
import { cheapest, isUntried, outcomeAlone, rulesOutBetter, type Knowledge, type Outcome } from './outcome'
import { boundOnCopies } from './subproblem'
import { subsetsOf } from './subsets'

/** Past this many ways to leave requests out, there is no proof. */
const MOST_CASES = 64
export const MOST_CALLS_TOGETHER = LIMITS.calls / 4

/** For each kind, the positions of the requests that are left out on all its days. */
type LeftOut = number[][]

/** `kinds` are the stretches, grouped by kind. `toBeat` is the score of a plan that is known. */
export function outcomeTogether(
  knowledge: Knowledge,
  kinds: Stretch[][],
  toBeat: number,
  agrees: (plans: Timetable[]) => boolean,
): Outcome {
  const { project, partition } = knowledge
  const stretches = kinds.flat()
  const inOrder = kinds.toSorted((a, b) => a[0].excerpt.origin - b[0].excerpt.origin)
  // Swaps and cancellations have one price for all trains, and there is one `now`.
  const canWeigh =
    project.weights.reorder === 0 &&
    !stretches.some(({ seeds }) => seeds.some(seed => seed.cancels)) &&
    inOrder.slice(1).every(([{ excerpt }]) => (nowFrom(project, excerpt.origin) ?? -1) < 0)
  const calls = (canWeigh ? kinds.map(alike => alike[0]) : stretches).reduce((sum, each) => sum + each.calls, 0)
  if (calls > MOST_CALLS_TOGETHER) return { score: Infinity, bound: 0, plans: [], stretches, open: [] }
  const checked = (outcome: Outcome): Outcome => ({
    ...outcome,
    stretches,
    score: agrees(outcome.plans) ? outcome.score : Infinity,
  })
  if (!canWeigh) {
    const all = partition.stretchOf(stretches.flatMap(({ seeds }) => seeds).sort((a, b) => a.number - b.number))
    return checked(outcomeAlone(knowledge, all, { isTied: true }))
  }

  const caseOf = (leftOut: LeftOut): Outcome => checked(outcomeWithout(knowledge, inOrder, leftOut))
  const whole = caseOf(inOrder.map(() => []))
  const [{ length: copies }] = kinds
  if (kinds.every(alike => alike.length === copies)) return { ...whole, bound: boundOnCopies(whole.bound, copies) }

  // To the solver a request that is left out counts once, however many days it stands for. So it is asked to place all
  // that it is given, and the ways to leave some out are gone through here.
  const most = droppedIn(Math.min(toBeat, whole.score))
  const least = inOrder.map(([stretch]) => droppedIn(outcomeAlone(knowledge, stretch).bound))
  const ways = waysToLeaveOut(inOrder, least, most)
  if (!ways) return { ...whole, bound: droppedIn(whole.bound) * DROP_COST }
  const cases = [whole]
  const open: Outcome['open'] = []
  let bound = Infinity
  for (const leftOut of ways) {
    const floor = daysLeftOut(inOrder, leftOut) * DROP_COST
    const best = Math.min(toBeat, cheapest(cases).score)
    if (floor > best || isUntried({ open })) {
      bound = Math.min(bound, floor)
      break
    }
    const outcome = caseOf(leftOut)
    const own = droppedIn(outcome.bound) > 0 ? Infinity : floor + outcome.bound
    cases.push(outcome)
    bound = Math.min(bound, own)
    if (!rulesOutBetter(own, Math.min(best, outcome.score))) open.push(...outcome.open)
  }
  return { ...cheapest(cases), bound, open }
}

/** Its score counts what is left out. Its bound is the solver's own, on what remains. */
function outcomeWithout({ partition, subproblems }: Knowledge, kinds: Stretch[][], leftOut: LeftOut): Outcome {
  const requestsOf = (stretch: Stretch, kind: number): RequestDay[] => leftOut[kind].map(at => stretch.requests[at])
  const without = (stretch: Stretch, kind: number): Stretch =>
    partition.stretchOf(stretch.seeds, requestsOf(stretch, kind))
  const layers = kinds.map((alike, kind) => ({ stretch: without(alike[0], kind), copies: alike.length }))
  const subproblem = subproblems.of(layers, { isTied: true })
  const unplaced = kinds
    .flatMap((alike, kind) => alike.flatMap(stretch => requestsOf(stretch, kind)))
    .map(({ thing, day }) => ({ id: thing.id, days: daySetOf([day]), reason: '' }))
  return {
    score: (subproblem.best?.score ?? Infinity) + unplaced.length * DROP_COST,
    bound: subproblem.bound,
    plans: [
      ...kinds.flatMap((alike, kind) =>
        alike.flatMap(stretch => subproblem.planFor(kind, without(stretch, kind)) ?? []),
      ),
      ...(unplaced.length > 0 ? [{ ...NOTHING_LISTED, unplaced }] : []),
    ],
    stretches: kinds.flat(),
    open: subproblem.isClosed ? [] : [subproblem],
  }
}

const daysLeftOut = (kinds: Stretch[][], leftOut: LeftOut): number =>
  leftOut.reduce((sum, positions, kind) => sum + positions.length * kinds[kind].length, 0)

/** Each way to leave out at most `most` request-days, and `least` requests of each kind. The fewest days come first. */
function waysToLeaveOut(kinds: Stretch[][], least: number[], most: number): LeftOut[] | undefined {
  let ways: LeftOut[] = [[]]
  for (const [kind, [{ requests }]] of kinds.entries()) {
    const ahead = least.reduce((sum, count, other) => sum + (other > kind ? count * kinds[other].length : 0), 0)
    const optional = [...requests.keys()].filter(at => {
      const { thing } = requests[at]
      return 'calls' in thing || thing.kind === 'maintenance'
    })
    const subsets = subsetsOf(optional, Math.floor((most - ahead) / kinds[kind].length), 16 * MOST_CASES)
    if (!subsets) return undefined
    ways = ways
      .flatMap(way => subsets.filter(subset => subset.length >= least[kind]).map(subset => [...way, subset]))
      .filter(way => daysLeftOut(kinds, way) + ahead <= most)
    if (ways.length > MOST_CASES) return undefined
  }
  return ways.sort((a, b) => daysLeftOut(kinds, a) - daysLeftOut(kinds, b))
}
