// Stretches that share a series must agree on its times. Each is first solved as if it were free, which gives a bound.
// If they disagree, the times of each are tried on the others, and unless that meets the bound all are solved as one.
import type { Timetable } from '../../../railway/model/revision'
import { groupBy } from '../../../railway/group-by'
import { connected } from '../stretches/connected'
import type { Stretch } from '../stretches/stretch'
import { cheapest, isUntried, outcomeAlone, rulesOutBetter, sumOf, type Knowledge, type Outcome } from './outcome'
import { keepTo, keyOfTimes, placedIn, sharedTimesOf, type SharedTimes } from './shared-times'
import { outcomeTogether } from './together'

const MOST_TRIED = 6

const seriesOf = ({ requests }: Stretch): string[] =>
  requests.flatMap(({ thing }) => (thing.sameTimes ? [thing.id] : []))

export function outcomeWithSameTimes(knowledge: Knowledge, stretches: Stretch[]): Outcome {
  return sumOf(connected(stretches, seriesOf).map(group => outcomeOfGroup(knowledge, group)))
}

function outcomeOfGroup(knowledge: Knowledge, group: Stretch[]): Outcome {
  const kinds = [...groupBy(group, stretch => stretch.kind).values()].sort((a, b) => b.length - a.length)
  const frees = kinds.map(alike => sumOf(alike.map(stretch => outcomeAlone(knowledge, stretch))))
  const free = sumOf(frees)
  const days = groupBy(group.flatMap(seriesOf), id => id)
  const series = new Set([...days].flatMap(([id, all]) => (all.length > 1 ? [id] : [])))
  const agrees = (plans: Timetable[]): boolean => keepTo(placedIn(plans, series))
  if (free.score === Infinity || agrees(free.plans)) return free

  const heldAt = (times: SharedTimes): Outcome => {
    const outcome = sumOf(
      kinds.flatMap((alike, kind) => {
        if (keepTo(placedIn(frees[kind].plans.slice(0, 1), series), times)) return { ...frees[kind], open: [] }
        const held = new Map([...times].filter(([id]) => seriesOf(alike[0]).includes(id)))
        return alike.map(stretch => outcomeAlone(knowledge, stretch, { held }))
      }),
    )
    return agrees(outcome.plans) ? outcome : { ...outcome, score: Infinity }
  }
  const tried: Outcome[] = []
  for (const times of timesToTry(frees, series)) {
    const outcome = heldAt(times)
    tried.push(outcome)
    if (outcome.score <= free.score) return { ...outcome, bound: free.bound, open: free.open }
    if (isUntried(outcome)) return { ...cheapest(tried), bound: free.bound, open: outcome.open }
  }
  const held = cheapest(tried)
  if (rulesOutBetter(free.bound, held.score)) return { ...held, bound: free.bound, open: [] }

  const together = outcomeTogether(knowledge, kinds, held.score, agrees)
  const best = cheapest([held, together])
  const bound = Math.max(free.bound, together.bound)
  if (rulesOutBetter(bound, best.score)) return { ...best, bound, open: [] }
  return { ...best, bound, stretches: group, open: [...new Set([...together.open, ...free.open, ...held.open])] }
}

/** The times that each kind of day chose, the commonest first. A series that it lacks has those of another. */
function timesToTry(frees: Outcome[], series: ReadonlySet<string>): SharedTimes[] {
  const choiceOf = ({ plans }: Outcome) => placedIn(plans.slice(0, 1), series)
  const camps = [...groupBy(frees, free => keyOfTimes(sharedTimesOf(choiceOf(free)))).values()]
  const daysOf = (camp: Outcome[]): number => camp.reduce((days, { stretches }) => days + stretches.length, 0)
  const chosen = camps
    .sort((a, b) => daysOf(b) - daysOf(a))
    .flat()
    .map(choiceOf)
  const all = chosen.flat()
  const leaders = [...chosen, ...all.map(placed => [placed])]
  const distinct = new Map<string, SharedTimes>()
  for (const first of leaders) {
    if (distinct.size === MOST_TRIED) break
    const times = sharedTimesOf([...first, ...all])
    distinct.set(keyOfTimes(times), times)
  }
  return [...distinct.values()]
}
