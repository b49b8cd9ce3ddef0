// The days of a NeTEx data set: day types with their assignments, operating days and periods, and validities.
import type { Day } from '../../railway/calendar/day'
import { isInPeriod, type Period } from '../../railway/calendar/day-set'
import { InputError } from '../../railway/input-error'
import { pushTo } from '../collections'
import type { XmlElement } from '../io/xml'
import { propertiesOf, type DayProperties } from './day-properties'
import { dateOf, flagOf, found, idOf, refOf, refsIn, textOf } from './values'

/** Days that are known one by one, within their bounds. */
export interface Days {
  span: Period
  has(day: Day): boolean
}

/** Each end is a date, or the id of an operating day. Both are included. */
interface Stretch {
  from?: Day | string
  until?: Day | string
  bits?: string
  /** Of a condition: it takes its days away, and it may hold only for some day types or operating days. */
  isOff?: boolean
  dayTypes?: string[]
  days?: string[]
}

/** What an object says of its own days. */
export interface StatedDays {
  dayTypes: string[]
  /** Conditions of its own, or the ids of others. */
  validities: (Stretch | string)[]
}

interface Assignment {
  id: string
  /** A date, or the id of an operating day. */
  day?: Day | string
  period?: Stretch | string
  isAvailable: boolean
}

/** A period that states no end is taken to last a year. */
const OPEN_PERIOD_DAYS = 364

export const spanOver = (spans: readonly Period[]): Period => ({
  from: spans.reduce((least, { from }) => Math.min(least, from), Infinity),
  until: spans.reduce((most, { until }) => Math.max(most, until), -Infinity),
})

const stretchOf = (element: XmlElement): Stretch => ({
  from: dateOf(element, 'FromDate') ?? refOf(element, 'FromOperatingDayRef'),
  until: dateOf(element, 'ToDate') ?? refOf(element, 'ToOperatingDayRef'),
  bits: textOf(element, 'ValidDayBits')?.replaceAll(' ', ''),
  isOff: flagOf(element, 'IsAvailable') === false,
  dayTypes: element.name === 'AvailabilityCondition' ? refsIn(element, 'dayTypes') : [],
  days: element.name === 'AvailabilityCondition' ? refsIn(element, 'operatingDays') : [],
})

export function statedDaysOf(element: XmlElement): StatedDays {
  const conditions = [...element.all('ValidBetween'), ...(element.first('validityConditions')?.children ?? [])]
  return {
    dayTypes: refsIn(element, 'dayTypes'),
    validities: conditions.map(each => each.get('ref') ?? stretchOf(each)),
  }
}

export class Calendar {
  private readonly operatingDays = new Map<string, Day>()
  private readonly stretches = new Map<string, Stretch>()
  private readonly dayTypes = new Map<string, DayProperties>()
  private readonly assignments = new Map<string | undefined, Assignment[]>()
  /** For which the frames are valid. */
  private readonly frames: Stretch[] = []
  private readonly known = new Map<string, { on?: Days; isOff: (day: Day) => boolean }>()

  take(element: XmlElement): boolean {
    const [{ name }, id] = [element, idOf(element)]
    if (name === 'OperatingDay') {
      const day = dateOf(element, 'CalendarDate')
      if (day !== undefined) this.operatingDays.set(id, day)
    } else if (name === 'DayType') {
      this.dayTypes.set(id, propertiesOf(element))
    } else if (name === 'DayTypeAssignment') {
      const own = element.first('OperatingPeriod') ?? element.first('UicOperatingPeriod')
      pushTo(this.assignments, refOf(element, 'DayTypeRef'), {
        id,
        day: dateOf(element, 'Date') ?? refOf(element, 'OperatingDayRef'),
        period: own ? stretchOf(own) : refOf(element, 'OperatingPeriodRef', 'UicOperatingPeriodRef'),
        isAvailable: flagOf(element, 'isAvailable') ?? true,
      })
    } else {
      // These stay in the tree, for the object that may hold them.
      if (/^((Uic)?OperatingPeriod|AvailabilityCondition)$/.test(name)) this.stretches.set(id, stretchOf(element))
      if (name === 'ServiceCalendar') this.frames.push(stretchOf(element))
      if (name.endsWith('Frame'))
        this.frames.push(...statedDaysOf(element).validities.filter(each => typeof each !== 'string'))
      return false
    }
    return true
  }

  dayOf(day: Day | string | undefined, owner: string): Day {
    return typeof day === 'number' ? day : found(this.operatingDays, day, owner)
  }

  /** Undefined where the object names no days. */
  daysOf({ dayTypes, validities }: StatedDays, owner: string): Days | undefined {
    const conditions = validities.map(each => (typeof each === 'string' ? found(this.stretches, each, owner) : each))
    const [valid, barred] = [false, true].map(isOff =>
      conditions.filter(each => each.isOff === isOff).map(each => this.daysOfCondition(each, owner)),
    )
    const isValid = (day: Day): boolean =>
      (valid.length === 0 || valid.some(days => days.has(day))) && !barred.some(days => days.has(day))
    if (dayTypes.length === 0)
      return valid.length > 0 ? { span: spanOver(valid.map(({ span }) => span)), has: isValid } : undefined
    const types = dayTypes.map(id => this.dayType(id, owner))
    const running = types.flatMap(({ on }) => on ?? [])
    // A day type that only takes days away takes them from the others too.
    const exceptions = types.filter(({ on }) => !on)
    return {
      span: spanOver(running.map(({ span }) => span)),
      has: day => running.some(days => days.has(day)) && isValid(day) && !exceptions.some(({ isOff }) => isOff(day)),
    }
  }

  /** What a day type says of holidays, which no file dates, where its days rest on that. */
  unknownIn(dayType: string): DayProperties['unknown'] {
    const assignments = this.assignments.get(dayType) ?? []
    const isSpeltOut = assignments.length > 0 && assignments.every(({ period }) => !period || this.hasBits(period))
    return (!isSpeltOut && this.dayTypes.get(dayType)?.unknown) || new Set()
  }

  private hasBits(period: Stretch | string): boolean {
    return (typeof period === 'string' ? this.stretches.get(period) : period)?.bits !== undefined
  }

  private daysOfCondition(condition: Stretch, owner: string): Days {
    const { from, until, dayTypes = [] } = condition
    const dates = (condition.days ?? []).map(day => this.dayOf(day, owner))
    const isBare = dates.length > 0 && from === undefined && until === undefined
    const listed = spanOver(dates.map(day => ({ from: day, until: day })))
    const within = this.daysIn(isBare ? listed : condition, owner)
    const tests = dayTypes.map(id => {
      const { holds = () => true } = found(this.dayTypes, id, owner)
      return this.assignments.has(id) ? (day: Day) => this.dayType(id, owner).on?.has(day) ?? false : holds
    })
    const isNamed = (day: Day): boolean =>
      dates.length + tests.length === 0 || dates.includes(day) || tests.some(test => test(day))
    return { span: within.span, has: day => within.has(day) && isNamed(day) }
  }

  /** The days for which the data set is valid. */
  whole(owner: string): Days {
    const dated = this.frames.filter(({ from }) => from !== undefined)
    if (dated.length === 0) throw InputError.at(owner, 'has no dates, and no frame says when it is valid')
    const span = spanOver(dated.map(frame => this.daysIn(frame, owner).span))
    return { span, has: day => isInPeriod(span, day) }
  }

  private dayType(id: string, owner: string): { on?: Days; isOff: (day: Day) => boolean } {
    const known = this.known.get(id)
    if (known) return known
    const assignments = this.assignments.get(id) ?? []
    const { holds, unknown } = found(this.dayTypes, id, owner)
    const onWeekdays = (days: Days): Days => ({
      span: days.span,
      has: day => days.has(day) && (holds?.(day) ?? true),
    })
    // A single date holds whatever its weekday, and outranks a period.
    const dates = new Map<Day, boolean>()
    const periods = { on: [] as Days[], off: [] as Days[] }
    for (const { id: own, day, period, isAvailable } of assignments) {
      if (period === undefined) {
        dates.set(this.dayOf(day, own), isAvailable && dates.get(this.dayOf(day, own)) !== false)
        continue
      }
      // Bits say which days the holidays are.
      const days = this.daysIn(period, own)
      periods[isAvailable ? 'on' : 'off'].push(unknown.has('only') && this.hasBits(period) ? days : onWeekdays(days))
    }
    if (holds && assignments.length === 0) {
      periods.on.push(onWeekdays(this.whole(id)))
    }
    const isOff = (day: Day): boolean => !(dates.get(day) ?? !periods.off.some(days => days.has(day)))
    const has = (day: Day): boolean => dates.get(day) ?? (periods.on.some(days => days.has(day)) && !isOff(day))
    const spans = [
      ...periods.on.map(({ span }) => span),
      ...[...dates].flatMap(([day, isOn]) => (isOn ? { from: day, until: day } : [])),
    ]
    const type = { on: spans.length > 0 ? { span: spanOver(spans), has } : undefined, isOff }
    this.known.set(id, type)
    return type
  }

  private daysIn(stated: Stretch | string, owner: string): Days {
    const {
      from: first,
      until: last,
      bits,
    } = typeof stated === 'string' ? found(this.stretches, stated, owner) : stated
    const from = first === undefined ? this.whole(owner).span.from : this.dayOf(first, owner)
    const until = last === undefined ? from + (bits?.length ?? OPEN_PERIOD_DAYS) - 1 : this.dayOf(last, owner)
    return { span: { from, until }, has: day => from <= day && day <= until && (!bits || bits[day - from] === '1') }
  }
}
