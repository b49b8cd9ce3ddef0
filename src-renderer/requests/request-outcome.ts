// What a plan did with a request, in a line.
import { countDays, daysInEither, NO_DAYS, type DaySet } from '../../src-main/railway/calendar/day-set'
import { formatClock, type Time } from '../../src-main/railway/calendar/time'
import type { RequestEntry } from '../../src-main/railway/file/project-file'
import type { OnDays } from '../../src-main/railway/model/project'
import type { Timetable } from '../../src-main/railway/model/revision'
import { countOf, daysWords, hoursWords } from '../common/words'

export interface RequestOutcome {
  placed: boolean
  text: string
  /** Each start that it is given, with the days on which it has that one. */
  starts: { time: Time; days?: DaySet }[]
}

const daysOf = (entries: OnDays[]): DaySet =>
  entries.reduce((all, { days = NO_DAYS }) => daysInEither(all, days), NO_DAYS)

/** It counts the request's repeats and days. Delays are not placed, and have no outcome. */
export function outcomeOf(request: RequestEntry, plan: Timetable): RequestOutcome | undefined {
  const { id, type } = request
  const isOurs = (other: { id: string }): boolean => other.id === id || other.id.startsWith(`${id}#`)
  const refused = plan.unplaced.filter(isOurs)
  const trains = type === 'train' ? plan.trains.filter(isOurs) : []
  const spans = [
    ...plan.closures.filter(other => other.id === id),
    ...trains.map(({ days, calls }) => ({ days, start: calls[0].departure ?? 0, end: calls.at(-1)?.arrival ?? 0 })),
  ]
  const starts = spans.map(({ start, days }) => ({ time: start, days }))
  if (refused.length > 0) {
    const share = spans.length > 0 && !plan.dated ? `${refused.length} of ${refused.length + spans.length} not` : 'Not'
    const when = spans.length > 0 && plan.dated ? ` on ${daysWords(daysOf(refused))}` : ''
    return { placed: false, text: `${share} placed${when}. ${refused[0].reason}`, starts }
  }
  if (spans.length === 0) return undefined
  const patterned = new Set(trains.map(train => train.id)).size
  const lead = type !== 'train' ? 'Closed' : patterned > 1 ? `${countOf(patterned, 'train')} run` : 'Runs'
  const [start, end] = [Math.min(...spans.map(span => span.start)), Math.max(...spans.map(span => span.end))]
  if (!plan.dated) return { placed: true, text: `${lead} ${formatClock(start)}–${formatClock(end)}`, starts }

  const days = daysOf(spans)
  const hours = hoursWords(days, start, end)
  const varies = new Set(spans.map(span => `${span.start} ${span.end}`)).size > Math.max(1, patterned)
  const isChosen = 'count' in request && request.count !== undefined
  const isOnce = !isChosen && countDays(days) === 1
  const when = isChosen ? daysWords(days) : countOf(countDays(days), 'day')
  return { placed: true, text: `${lead} ${varies ? 'within ' : ''}${hours}${isOnce ? '' : `, on ${when}`}`, starts }
}
