// The journeys of a NeTEx data set as it states them, with their patterns, lines, dates, interchanges and blocks.
import type { Duration } from '../../railway/calendar/time'
import { withoutUndefined } from '../../railway/without-undefined'
import { pushTo } from '../collections'
import type { XmlElement } from '../io/xml'
import { statedDaysOf, type StatedDays } from './calendar'
import { inOrder, journeyOf, modeOf, patternPoint, type Journey, type Pattern } from './journey'
import { lapsesOf } from './lapses'
import { durationOf, flagOf, found, idOf, numberOf, refOf, refsIn, textOf } from './values'

export interface DatedJourney {
  id: string
  day?: string
  isCancelled: boolean
  block?: string
  /** The id of the journey that it is on its day, where it has times of its own. */
  runsAs?: string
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

export class Journeys {
  readonly all = new Map<string, Journey>()
  /** Journeys of which the files hold several versions. */
  readonly repeated = new Set<string>()
  /** By the journey that they date. */
  readonly dated = new Map<string | undefined, DatedJourney[]>()
  readonly patterns = new Map<string, Pattern>()
  readonly lineOfRoute = new Map<string | undefined, string | undefined>()
  readonly lines = new Map<string | undefined, { name?: string; mode?: string; operator?: string }>()
  readonly operators = new Map<string | undefined, string | undefined>()
  /** By a couple, and by each of its parts. */
  readonly mainParts = new Map<string, string | undefined>()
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
      case 'NormalDatedVehicleJourney':
      case 'DatedVehicleJourney':
        this.addDated(element)
        return true
      case 'JourneyPartCouple': {
        const parts = [...refsIn(element, 'journeyParts'), ...refsIn(element, 'members')]
        for (const each of [id, ...parts]) this.mainParts.set(each, refOf(element, 'MainPartRef') ?? parts.at(0))
        return true
      }
      case 'Operator':
        this.operators.set(id, textOf(element, 'Name') ?? textOf(element, 'ShortName'))
        return true
      case 'JourneyPattern':
      case 'ServiceJourneyPattern':
      case 'DeadRunJourneyPattern':
        this.patterns.set(id, {
          route: refOf(element, 'RouteRef'),
          points: inOrder(element.first('pointsInSequence')).map(point => patternPoint(point)),
          links: inOrder(element.first('linksInSequence')).flatMap(link => refOf(link, 'ServiceLinkRef') ?? []),
          lapses: lapsesOf(element),
        })
        return true
      case 'Route':
        this.lineOfRoute.set(id, refOf(element, 'LineRef', 'FlexibleLineRef'))
        return true
      case 'Line':
      case 'FlexibleLine':
        this.lines.set(id, {
          name: textOf(element, 'PublicCode') ?? textOf(element, 'Name'),
          mode: modeOf(element),
          operator: refOf(element, 'OperatorRef'),
        })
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

  /** One with times of its own is a journey, which takes the place of the one that it dates. */
  private addDated(element: XmlElement): void {
    const own = journeyOf(element)
    const { id, isCancelled, block } = own
    const of = refOf(element, 'ServiceJourneyRef', 'JourneyRef', 'VehicleJourneyRef', 'DeadRunRef')
    const dated = { id, day: refOf(element, 'OperatingDayRef'), isCancelled, block }
    const isOwn = own.passings.length > 0 && !isCancelled
    if (of !== undefined || !isOwn) pushTo(this.dated, of, { ...dated, runsAs: isOwn ? id : undefined })
    if (!isOwn) return
    this.all.set(id, own)
    pushTo(this.dated, id, dated)
  }

  /** Once every file is read: a dated journey has from the journey that it dates what it does not say itself. */
  completeDated(): void {
    for (const [id, dates] of this.dated) {
      const usual = found(this.all, id, dates[0].id)
      for (const own of dates.flatMap(({ runsAs }) => this.all.get(runsAs ?? '') ?? []))
        this.all.set(own.id, { ...usual, ...withoutUndefined(own) })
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
