// Which journeys of a data set are trains, what they are called, and when they run.
import type { Day } from '../../railway/calendar/day'
import type { Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import type { Facts } from '../../railway/model/source'
import type { Notes } from '../importing/notes'
import { spanOver, type Days } from './calendar'
import type { Delivery } from './delivery'
import type { Journey } from './journey'

interface RailJourney {
  journey: Journey
  number?: string
  category?: string
  operator?: string
  /** The ids of what it refers to. */
  facts: Facts
  days: Days
}

const RAIL = new Set(['rail', 'intercityRail', 'urbanRail'])

export function railJourneys(delivery: Delivery, notes: Notes): RailJourney[] {
  const { all, patterns, lines, lineOfRoute, operators, trainNumbers, repeated } = delivery.journeys
  if (all.size === 0)
    throw InputError.at('', 'is NeTEx with no journeys; import the whole archive, with the files of its lines')
  const described = [...all.values()].map(journey => {
    const lineId = journey.line ?? lineOfRoute.get(patterns.get(journey.pattern ?? '')?.route)
    const line = lines.get(lineId)
    const operatorId = journey.operator ?? line?.operator
    const number = trainNumbers.get(journey.trainNumber ?? journey.parts.at(0)?.trainNumber) ?? journey.code
    const refs = Object.entries({ line: lineId, pattern: journey.pattern, operator: operatorId })
    const facts: Facts = Object.fromEntries(refs.flatMap(([name, id]) => (id === undefined ? [] : [[name, id]])))
    const traits = { category: line?.name, operator: operators.get(operatorId) }
    return { journey, number, ...traits, facts, mode: journey.mode ?? line?.mode }
  })
  const hasOtherModes = described.some(({ mode }) => mode !== undefined && !RAIL.has(mode))
  const isRail = (mode: string | undefined): boolean => (mode === undefined ? !hasOtherModes : RAIL.has(mode))
  if (!described.some(({ mode }) => isRail(mode))) {
    const counts = [...groupBy(described, ({ mode }) => mode ?? 'unknown')].map(
      ([mode, its]) => `${its.length} ${mode}`,
    )
    throw InputError.at('', `there is no rail journey, only others (${counts.join(', ')})`)
  }
  const rail = described.flatMap(({ mode, ...rest }) => {
    const { journey, number: name = journey.id } = rest
    if (!isRail(mode)) notes.skipped(`Journeys that are not rail but ${mode ?? 'of no stated mode'}`, name)
    else if (journey.isCancelled) notes.skipped('Journeys that are cancelled or replaced', name)
    else if (journey.passings.length === 0 && startOf(journey) === undefined)
      notes.skipped('Journeys with no times', name)
    else {
      if (new Set(journey.parts.flatMap(part => part.trainNumber ?? [])).size > 1)
        notes.assumed('A journey whose number changes on its way keeps one', name)
      if (repeated.has(journey.id)) notes.assumed('Of several versions of a journey, the last is read', name)
      const days = daysOf(journey, name, delivery, notes)
      if (days) return { ...rest, days }
      notes.skipped('Journeys with no days', name)
    }
    return []
  })
  if (rail.length > 0) return rail
  throw InputError.at('', 'no rail journey has both times and days on which it runs')
}

export const startOf = ({ start, headways }: Journey): Time | undefined => start ?? headways?.at(0)?.first

/** Dated journeys add days to those of the day types, or cancel them. */
function daysOf(journey: Journey, name: string, { calendar, journeys }: Delivery, notes: Notes): Days | undefined {
  const dates = new Map<Day, boolean>()
  for (const { id, day: ref, isCancelled, runsAs } of journeys.dated.get(journey.id) ?? []) {
    const day = calendar.dayOf(ref, id)
    dates.set(day, (!isCancelled && runsAs === undefined) || dates.get(day) === true)
  }
  if ([...dates.values()].includes(false)) notes.skipped('Days on which journeys are cancelled or replaced', name)
  const unknown = journey.days.dayTypes.flatMap(id => [...calendar.unknownIn(id)])
  if (unknown.includes('only')) notes.skipped('Runs on holidays, whose dates the files do not give', name)
  if (unknown.includes('except'))
    notes.assumed('Holidays and seasons are not dated, so a day type holds on all its weekdays', name)
  // Beside dated journeys, a validity alone gives no days.
  const usual =
    dates.size > 0 && journey.days.dayTypes.length === 0 ? undefined : calendar.daysOf(journey.days, journey.id)
  if (!usual && dates.size === 0) return undefined
  const spans = [...dates.keys()].map(day => ({ from: day, until: day }))
  return {
    span: spanOver(usual ? [usual.span, ...spans] : spans),
    has: day => dates.get(day) ?? usual?.has(day) ?? false,
  }
}
