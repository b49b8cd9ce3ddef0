// The journeys of a NeTEx data set as it states them, with their patterns, lines, dates, interchanges and blocks.
import type { Duration, Time } from '../../railway/calendar/time'
import { pushTo } from '../collections'
import type { XmlElement } from '../io/xml'
import { statedDaysOf, type StatedDays } from './calendar'
import { durationOf, flagOf, idOf, numberOf, refOf, refsIn, textOf, timeOf } from './values'

export interface PatternPoint {
  id: string
  point?: string
  isPublic: boolean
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
  passings: Passing[]
  /** Of a template, which stands for a journey at each interval. */
  headways?: { first?: Time; last?: Time; interval?: Duration }[]
}

export interface DatedJourney {
  id: string
  day?: string
  isCancelled: boolean
  block?: string
}

export interface Interchange {
  id: string
  from?: string
  to?: string
  points: (string | undefined)[]
  staysSeated: boolean
  min?: Duration
  days: StatedDays
}

const isCancelled = (element: XmlElement): boolean =>
  /^(cancellation|replaced)$/.test(textOf(element, 'ServiceAlteration') ?? '')

/** A replacement bus may be filed under the mode of the line that it serves. */
const modeOf = (element: XmlElement): string | undefined =>
  element.first('TransportSubmode', 'BusSubmode') ? 'bus' : textOf(element, 'TransportMode')

const inOrder = (list: XmlElement | undefined): XmlElement[] =>
  list?.children.toSorted((a, b) => (a.number('order') ?? 0) - (b.number('order') ?? 0)) ?? []

function patternPoint(element: XmlElement, alighting = element, boarding = element): PatternPoint {
  const stop = refOf(element, 'ScheduledStopPointRef')
  const isOpen = flagOf(alighting, 'ForAlighting') !== false || flagOf(boarding, 'ForBoarding') !== false
  const isPassed = element.name.startsWith('TimingPoint') || textOf(element, 'StopUse') === 'passthrough'
  return { id: idOf(element), point: stop ?? refOf(element, 'TimingPointRef'), isPublic: isOpen && !isPassed }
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

function journeyOf(element: XmlElement): Journey {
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
    passings: passingsOf(element),
    headways: element.first('frequencyGroups')?.children.map(group => ({
      first: timeOf(group, 'FirstDeparture', 'First'),
      last: timeOf(group, 'LastDeparture', 'Last'),
      interval: durationOf(group, 'ScheduledHeadwayInterval'),
    })),
  }
}

export class Journeys {
  readonly all = new Map<string, Journey>()
  /** Journeys of which the files hold several versions. */
  readonly repeated = new Set<string>()
  /** By the journey that they date. */
  readonly dated = new Map<string | undefined, DatedJourney[]>()
  readonly patterns = new Map<string, { route?: string; points: PatternPoint[]; links: string[] }>()
  readonly lineOfRoute = new Map<string | undefined, string | undefined>()
  readonly lines = new Map<string | undefined, { name?: string; mode?: string }>()
  readonly trainNumbers = new Map<string | undefined, string | undefined>()
  readonly interchanges: Interchange[] = []
  readonly blocks = new Map<string, { journeys: string[]; days: StatedDays }>()

  take(element: XmlElement): boolean {
    const id = idOf(element)
    switch (element.name) {
      case 'ServiceJourney':
      case 'TemplateServiceJourney':
      case 'DeadRun':
        if (this.all.has(id)) this.repeated.add(id)
        this.all.set(id, journeyOf(element))
        return true
      case 'DatedServiceJourney':
        pushTo(this.dated, refOf(element, 'ServiceJourneyRef', 'JourneyRef', 'DeadRunRef'), {
          id,
          day: refOf(element, 'OperatingDayRef'),
          isCancelled: isCancelled(element),
          block: refOf(element, 'BlockRef', 'TrainBlockRef'),
        })
        return true
      case 'JourneyPattern':
      case 'ServiceJourneyPattern':
      case 'DeadRunJourneyPattern':
        this.patterns.set(id, {
          route: refOf(element, 'RouteRef'),
          points: inOrder(element.first('pointsInSequence')).map(point => patternPoint(point)),
          links: inOrder(element.first('linksInSequence')).flatMap(link => refOf(link, 'ServiceLinkRef') ?? []),
        })
        return true
      case 'Route':
        this.lineOfRoute.set(id, refOf(element, 'LineRef', 'FlexibleLineRef'))
        return true
      case 'Line':
      case 'FlexibleLine':
        this.lines.set(id, { name: textOf(element, 'PublicCode') ?? textOf(element, 'Name'), mode: modeOf(element) })
        return true
      case 'TrainNumber':
        this.trainNumbers.set(id, textOf(element, 'ForProduction') ?? textOf(element, 'ForAdvertisement'))
        return true
      case 'ServiceJourneyInterchange':
        this.addInterchange(element)
        return true
      case 'Block':
      case 'TrainBlock':
        this.blocks.set(id, { journeys: refsIn(element, 'journeys'), days: statedDaysOf(element) })
        return true
      default:
        return false
    }
  }

  private addInterchange(element: XmlElement): void {
    const staysSeated = flagOf(element, 'StaySeated') ?? false
    // A negative priority forbids the change, and one that is not planned is only a hint to journey planners.
    const isMeant = (numberOf(element, 'Priority') ?? 0) >= 0 && flagOf(element, 'Planned') !== false
    if (!isMeant && !staysSeated && !flagOf(element, 'Guaranteed')) return
    this.interchanges.push({
      id: idOf(element),
      from: refOf(element, 'FromJourneyRef', 'FromServiceJourneyRef'),
      to: refOf(element, 'ToJourneyRef', 'ToServiceJourneyRef'),
      points: [refOf(element, 'FromPointRef'), refOf(element, 'ToPointRef')],
      staysSeated,
      min: durationOf(element, 'MinimumTransferTime'),
      days: statedDaysOf(element),
    })
  }
}
