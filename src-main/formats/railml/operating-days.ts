import { requireDay, weekdayOf, type Day } from '../../railway/calendar/day'
import type { Period } from '../../railway/calendar/day-set'
import type { XmlElement } from '../io/xml'

export interface OperatingDays {
  /** Absent where the file names no date at all. */
  span?: Period
  runsOn(trainPart: XmlElement, day: Day): boolean
  /** Of a stop, a connection or a part of a roster, which may name an operating period, and dates. */
  holdsOn(element: XmlElement, day: Day): boolean
  /** Whether the operating period that this attribute names has the day. True where it names none. */
  isOneOf(element: XmlElement, attribute: string, day: Day): boolean
}

/** A timetable period that states no end is taken to last a year. */
const OPEN_PERIOD_DAYS = 364

function dateOf(element: XmlElement | undefined, attribute: string): Day | undefined {
  const text = element?.get(attribute)
  return text === undefined ? undefined : requireDay(text, `line ${element?.line}, ${attribute}`)
}

function covers(element: XmlElement | undefined, day: Day): boolean {
  const single = dateOf(element, 'singleDate')
  return (single ?? dateOf(element, 'startDate') ?? day) <= day && day <= (single ?? dateOf(element, 'endDate') ?? day)
}

/** A bit mask holds where there is one; else the weekdays do, with their holidays and special days. */
export function readOperatingDays(timetable: XmlElement): OperatingDays {
  const timetablePeriods = timetable.all('timetablePeriods', 'timetablePeriod')
  const periods = new Map(
    timetable.all('operatingPeriods', 'operatingPeriod').map(period => [period.get('id'), period]),
  )
  const known = new Map([...periods.values()].map(period => [period, new Map<Day, boolean>()]))

  const wholeOf = (period: XmlElement): XmlElement | undefined =>
    timetablePeriods.find(other => other.get('id') === period.get('timetablePeriodRef')) ?? timetablePeriods.at(0)
  const maskOf = (period: XmlElement): { bits: string; start: Day } | undefined => {
    const bits = period.get('bitMask')
    if (bits === undefined) return undefined
    const whole = wholeOf(period)
    const [ownStart, wholeStart] = [dateOf(period, 'startDate'), dateOf(whole, 'startDate')]
    const spansWhole = wholeStart !== undefined && bits.length === (dateOf(whole, 'endDate') ?? 0) - wholeStart + 1
    const start = spansWhole ? wholeStart : (ownStart ?? wholeStart)
    return start === undefined ? undefined : { bits, start }
  }

  const isRunning = (period: XmlElement, day: Day): boolean => {
    const [mask, whole] = [maskOf(period), wholeOf(period)]
    if (mask) return mask.bits[day - mask.start] === '1'

    const special = period.all('specialService').find(service => covers(service, day))
    if (special) return special.get('type') === 'include'
    if (!covers(period, day) || !covers(whole, day)) return false
    const holidays = new Set(whole?.all('holidays', 'holiday').map(holiday => dateOf(holiday, 'holidayDate')))
    const weeks = period.all('operatingDay')
    if (weeks.length === 0) return !period.all('specialService').some(service => service.get('type') === 'include')
    return weeks.some(week => {
      const deviance = week
        .all('operatingDayDeviance')
        .sort((a, b) => (a.number('ranking') ?? 0) - (b.number('ranking') ?? 0))
        .find(other => holidays.has(day - (other.number('holidayOffset') ?? 0)))
      return covers(week, day) && (deviance ?? week).get('operatingCode')?.[weekdayOf(day)] === '1'
    })
  }

  const isInPeriod = (period: XmlElement, day: Day): boolean => {
    const days = known.get(period)
    const runs = days?.get(day) ?? isRunning(period, day - (period.number('dayOffset') ?? 0))
    days?.set(day, runs)
    return runs
  }

  const isOneOf = (element: XmlElement, attribute: string, day: Day): boolean => {
    const ref = element.get(attribute)
    const period = ref === undefined ? undefined : periods.get(ref)
    if (ref !== undefined && !period) throw element.error(attribute, 'is not an operating period of this file')
    return !period || isInPeriod(period, day)
  }

  const references = timetable.all('trainParts', 'trainPart', 'operatingPeriodRef')
  const stated = [...timetablePeriods, ...periods.values(), ...references]
    .flatMap(period => [period, ...period.children])
    .flatMap(element => ['startDate', 'endDate', 'singleDate'].flatMap(attribute => dateOf(element, attribute) ?? []))
  const impliedEnds = [...periods.values(), ...references.filter(one => one.get('bitMask'))].flatMap(period => {
    const [mask, whole] = [maskOf(period), wholeOf(period)]
    if (dateOf(period, 'endDate') ?? dateOf(whole, 'endDate')) return []
    if (mask) return mask.start + mask.bits.length - 1
    const start = dateOf(period, 'startDate') ?? dateOf(whole, 'startDate')
    return start === undefined ? [] : start + OPEN_PERIOD_DAYS - 1
  })
  const dates = [...stated, ...impliedEnds].sort((a, b) => a - b)
  return {
    span: dates.length > 0 ? { from: dates[0], until: dates[dates.length - 1] } : undefined,
    runsOn(trainPart, day) {
      const reference = trainPart.first('operatingPeriodRef')
      const period = reference && periods.get(reference.get('ref'))
      if (reference?.get('ref') && !period) throw reference.error('ref', 'is not an operating period of this file')
      // The reference may narrow its period, or make exceptions of its own.
      const ownMask = reference && maskOf(reference)
      if (ownMask) return ownMask.bits[day - ownMask.start] === '1'
      const special = reference?.all('specialService').find(service => covers(service, day))
      if (special) return special.get('type') === 'include'
      if (!covers(reference, day)) return false
      return period ? isInPeriod(period, day) : covers(timetablePeriods.at(0), day)
    },
    holdsOn: (element, day) => isOneOf(element, 'operatingPeriodRef', day) && covers(element, day),
    isOneOf,
  }
}
