// One journey of a NeTEx data set, as it is stated.
import type { Duration, Time } from '../../railway/calendar/time'
import type { XmlElement } from '../io/xml'
import { statedDaysOf, type StatedDays } from './calendar'
import { lapsesOf, type Lapses } from './lapses'
import { durationOf, flagOf, idOf, refOf, refsIn, textOf, timeOf } from './values'

export interface PatternPoint {
  id: string
  point?: string
  isPublic: boolean
  /** The link by which its running time is found, and its own waits. */
  onward?: string
  lapses: Lapses
}

export interface Pattern {
  route?: string
  points: PatternPoint[]
  links: string[]
  lapses: Lapses
}

/** A stretch of a journey. It may have a number of its own, or run coupled to a main part. */
export interface Part {
  id: string
  ends: (string | undefined)[]
  trainNumber?: string
  main?: string
  couple?: string
}

export interface Passing {
  /** Its point in the pattern. A journey that is written as calls has the points itself. */
  at?: string | PatternPoint
  arrival?: Time
  departure?: Time
}

export interface Journey {
  id: string
  isDeadRun: boolean
  isCancelled: boolean
  code?: string
  trainNumber?: string
  mode?: string
  line?: string
  pattern?: string
  block?: string
  days: StatedDays
  operator?: string
  passings: Passing[]
  /** In place of passing times: its start, its time demand type, and its own running and waiting times. */
  start?: Time
  demand?: string
  lapses: Lapses
  parts: Part[]
  /** Of a template, which stands for a journey at each interval. */
  headways?: { first?: Time; last?: Time; interval?: Duration }[]
}

const isCancelled = (element: XmlElement): boolean =>
  /^(cancellation|replaced)$/.test(textOf(element, 'ServiceAlteration') ?? '')

/** A replacement bus may be filed under the mode of the line that it serves. */
export const modeOf = (element: XmlElement): string | undefined =>
  element.first('TransportSubmode', 'BusSubmode') ? 'bus' : textOf(element, 'TransportMode')

export const inOrder = (list: XmlElement | undefined): XmlElement[] =>
  list?.children.toSorted((a, b) => (a.number('order') ?? 0) - (b.number('order') ?? 0)) ?? []

export function patternPoint(element: XmlElement, alighting = element, boarding = element): PatternPoint {
  const stop = refOf(element, 'ScheduledStopPointRef')
  const isOpen = flagOf(alighting, 'ForAlighting') !== false || flagOf(boarding, 'ForBoarding') !== false
  const isPassed = element.name.startsWith('TimingPoint') || textOf(element, 'StopUse') === 'passthrough'
  return {
    id: idOf(element),
    point: stop ?? refOf(element, 'TimingPointRef'),
    isPublic: isOpen && !isPassed,
    onward: refOf(element, 'OnwardTimingLinkRef'),
    lapses: lapsesOf(element, idOf(element)),
  }
}

function passingsOf(journey: XmlElement): Passing[] {
  const times = journey.all('passingTimes', 'TimetabledPassingTime').map(time => ({
    at: refOf(time, 'StopPointInJourneyPatternRef', 'TimingPointInJourneyPatternRef', 'PointInJourneyPatternRef'),
    arrival: timeOf(time, 'Arrival'),
    departure: timeOf(time, 'Departure'),
  }))
  if (times.length > 0) return times
  return inOrder(journey.first('calls')).map(call => {
    const [arrival, departure] = [call.first('Arrival'), call.first('Departure')]
    return {
      at: patternPoint(call, arrival, departure),
      arrival: timeOf(arrival, ''),
      departure: timeOf(departure, ''),
    }
  })
}

export function journeyOf(element: XmlElement): Journey {
  return {
    id: idOf(element),
    isDeadRun: element.name === 'DeadRun',
    isCancelled: isCancelled(element),
    code: textOf(element, 'PrivateCode') ?? textOf(element, 'PublicCode'),
    trainNumber: refsIn(element, 'trainNumbers').at(0),
    mode: modeOf(element),
    line: refOf(element, 'LineRef', 'FlexibleLineRef'),
    pattern: refOf(element, 'JourneyPatternRef', 'ServiceJourneyPatternRef', 'DeadRunJourneyPatternRef'),
    block: refOf(element, 'BlockRef', 'TrainBlockRef'),
    days: statedDaysOf(element),
    operator: refOf(element, 'OperatorRef'),
    passings: passingsOf(element),
    start: timeOf(element, 'Departure'),
    demand: refOf(element, 'TimeDemandTypeRef'),
    lapses: lapsesOf(element),
    parts: inOrder(element.first('parts')).map(part => ({
      id: part.get('ref') ?? idOf(part),
      ends: [refOf(part, 'FromStopPointRef'), refOf(part, 'ToStopPointRef')],
      trainNumber: refOf(part, 'TrainNumberRef'),
      main: refOf(part, 'MainPartRef'),
      couple: refOf(part, 'JourneyPartCoupleRef'),
    })),
    headways: element.first('frequencyGroups')?.children.map(group => ({
      first: timeOf(group, 'FirstDeparture', 'First'),
      last: timeOf(group, 'LastDeparture', 'Last'),
      interval: durationOf(group, 'ScheduledHeadwayInterval'),
    })),
  }
}
