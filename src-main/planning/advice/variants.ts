// Where no one path works on all the days of a series: the fewest sets of days that each have one.
import {
  countDays,
  daySetOf,
  daysInEither,
  hasNoDays,
  listDays,
  NO_DAYS,
  type DaySet,
} from '../../railway/calendar/day-set'
import { isDated } from '../../railway/dates/occurrence'
import { groupBy } from '../../railway/group-by'
import type { Project } from '../../railway/model/project'
import { hasPlan, type Revision, type Timetable } from '../../railway/model/revision'
import { namedVariants, withVariants, type Variant } from '../../railway/revision/variants'
import { Partition } from '../dated/stretches/partition'
import { daysIn, unplacedDaysIn } from './days'
import type { Request } from './requests'
import type { Trials } from './trials'

const MOST_VARIANTS = 8
/** With more kinds of day than this, other ways to group them are not tried. */
const MOST_KINDS = 7

export interface Cover {
  variants: Variant[]
  /** For the project with these variants. */
  plan: Revision
  /** Days on which even a variant of its own found no place. They stay with the first variant, unplaced. */
  hopeless: DaySet
}

/** `plan` places the request on some of its days. The other requests of `project` are placed, and must stay so. */
export function fewestVariants(project: Project, request: Request, plan: Timetable, trials: Trials): Cover | undefined {
  const solved = (sets: DaySet[], start: Timetable): Cover | undefined => {
    const variants = namedVariants(project, request.id, sets)
    const found = trials.solve(withVariants(project, variants), start)
    const ids = new Set(variants.map(({ id }) => id))
    if (!found || !hasPlan(found) || found.unplaced.some(({ id }) => !ids.has(id))) return undefined
    const placed = variants.map(({ id }) => ({ id, days: daysIn(found, id) }))
    return {
      variants: placed,
      plan: found,
      hopeless: variants.map(({ id }) => unplacedDaysIn(found, id)).reduce(daysInEither),
    }
  }

  // Each further variant takes as many of the days that are left as one path can.
  let cover: Cover | undefined
  let [sets, left] = [[daysIn(plan, request.id)], unplacedDaysIn(plan, request.id)]
  while (!hasNoDays(left) && sets.length < MOST_VARIANTS) {
    const next = solved([...sets, left], cover?.plan ?? plan)
    if (!next || countDays(next.hopeless) >= countDays(left) || next.variants.some(({ days }) => hasNoDays(days))) break
    ;[cover, sets, left] = [next, next.variants.map(({ days }) => days), next.hopeless]
  }
  if (!cover) return undefined

  // Two are the fewest there can be. More may come of a greedy first choice.
  const kinds = cover.variants.length > 2 ? kindsOfDay(project, request, sets.reduce(daysInEither)) : []
  const fitting = new Map<string, boolean>()
  const fits = (group: DaySet[]): boolean => {
    const sample = group.map(days => listDays(days)[0])
    const known =
      fitting.get(sample.join()) ??
      countDays(solved([daySetOf(sample)], plan)?.variants[0].days ?? NO_DAYS) === group.length
    fitting.set(sample.join(), known)
    return known
  }
  for (let most = 2; kinds.length <= MOST_KINDS && most < cover.variants.length; most++) {
    const groups = grouped(kinds, [], most, fits)
    const fewer =
      groups &&
      solved(
        groups.map(group => group.reduce(daysInEither)),
        plan,
      )
    if (fewer && hasNoDays(fewer.hopeless)) return { ...fewer, hopeless: left }
  }
  return cover
}

/** The days, grouped by the traffic and the other requests that are around the request. */
function kindsOfDay(project: Project, request: Request, days: DaySet): DaySet[] {
  const alone = withVariants(project, [{ id: request.id, days }])
  if (!isDated(alone)) return []
  const partition = new Partition(alone)
  const runs = partition
    .stretchesOf(partition.seeds)
    .flatMap(({ kind, requests }) =>
      requests.flatMap(({ thing, day }, at) => (thing.id === request.id ? [{ day, kind: `${kind} ${at}` }] : [])),
    )
  return [...groupBy(runs, ({ kind }) => kind).values()].map(alike => daySetOf(alike.map(({ day }) => day)))
}

/** The items in at most `most` groups that each fit, by backtracking. */
function grouped<Item>(
  items: Item[],
  groups: Item[][],
  most: number,
  fits: (group: Item[]) => boolean,
): Item[][] | undefined {
  if (items.length === 0) return groups
  const [item, ...rest] = items
  for (const [index, group] of groups.entries()) {
    const found = fits([...group, item]) && grouped(rest, groups.with(index, [...group, item]), most, fits)
    if (found) return found
  }
  return groups.length < most ? grouped(rest, [...groups, [item]], most, fits) : undefined
}
