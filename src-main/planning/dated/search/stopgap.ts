// For a solve that ends before it has a whole plan: what is solved so far, with the other requests left out.
import { daySetOf } from '../../../railway/calendar/day-set'
import { mergeTimetables } from '../../../railway/dates/roll-up'
import { groupBy } from '../../../railway/group-by'
import type { Timetable } from '../../../railway/model/revision'
import { NOTHING_LISTED } from '../../../railway/rules/dated/check-dated'
import { isOptional, type RequestDay } from '../stretches/seeds'
import { outcomeAlone, type Knowledge } from './outcome'
import { keepTo, placedIn } from './shared-times'

/** The fuller first. Neither is judged yet, and with a delay or a blockade that is not solved, neither will pass. */
export function stopgapsOf(knowledge: Knowledge): Timetable[] {
  const { partition } = knowledge
  const optional = groupBy(partition.seeds.filter(isOptional), seed => seed.request?.thing)
  const passedOver = new Set([...optional].flatMap(([request, seeds]) => seeds.slice(request?.count)))
  const stretches = partition.stretchesOf(partition.seeds.filter(seed => !passedOver.has(seed)))
  const requests = stretches.flatMap(stretch => stretch.requests)
  const series = new Set(requests.flatMap(({ thing }) => (thing.sameTimes ? [thing.id] : [])))

  const kept: Timetable[] = []
  const leftOut: RequestDay[] = []
  for (const alike of [...groupBy(stretches, ({ kind }) => kind).values()].sort((a, b) => b.length - a.length)) {
    const plans = alike.flatMap(stretch => outcomeAlone(knowledge, stretch).plans)
    if (plans.length > 0 && keepTo(placedIn([...kept, plans[0]], series))) kept.push(...plans)
    else leftOut.push(...alike.flatMap(stretch => stretch.requests))
  }
  return [mergeTimetables([...kept, without(leftOut)]), mergeTimetables([without(requests)])]
}

function without(requests: RequestDay[]): Timetable {
  const unplaced = requests.map(({ thing, day }) => ({ id: thing.id, days: daySetOf([day]), reason: '' }))
  return { ...NOTHING_LISTED, unplaced }
}
