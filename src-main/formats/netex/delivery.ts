// The files of a NeTEx data set (CEN/TS 16614). Its objects refer to each other by id, from any file to any other.
import { isTimeZone } from '../../railway/calendar/day-start'
import { LIMITS, refuseCount } from '../io/limits'
import { within, type TextFile } from '../io/source-files'
import { parseXml, type XmlElement } from '../io/xml'
import { Calendar } from './calendar'
import { Journeys } from './journeys'
import { Places } from './places'
import { RunningTimes } from './running-times'
import { textOf } from './values'

export interface Delivery {
  calendar: Calendar
  places: Places
  journeys: Journeys
  runningTimes: RunningTimes
  timezone?: string
}

/** A licence may stand before the root. */
const ROOT_WITHIN = 65_536
/** What a timetable does not need, and may be most of a file. */
const IGNORED = new Set([
  ...['FareFrame', 'SalesTransactionFrame', 'DriverScheduleFrame', 'InfrastructureFrame'],
  ...['keyList', 'noticeAssignments', 'notices', 'destinationDisplays', 'routePoints', 'routeLinks', 'PointOnRoute'],
  ...[
    'tariffZones',
    'topographicPlaces',
    'parkings',
    'vehicleTypes',
    'vehicles',
    'groupsOfStopPlaces',
    'placeEquipments',
    'AccessibilityAssessment',
  ],
])

export const looksLikeNetex = (text: string): boolean =>
  /^\s*</.test(text) && /<([\w-]+:)?PublicationDelivery[\s>]/.test(text.slice(0, ROOT_WITHIN))

/** Each object is reduced to its few facts as soon as it is read, so no file is ever held as a tree. */
export function readDelivery(files: readonly TextFile[]): Delivery {
  const delivery: Delivery = {
    calendar: new Calendar(),
    places: new Places(),
    journeys: new Journeys(),
    runningTimes: new RunningTimes(),
  }
  const readers = [delivery.journeys, delivery.runningTimes, delivery.places, delivery.calendar]
  let count = 0
  const take = (element: XmlElement): boolean => {
    if (element.get('id') !== undefined) refuseCount('', ++count, LIMITS.netexObjects, 'objects')
    if (element.name === 'DefaultLocale') {
      const zone = textOf(element, 'TimeZone')
      if (zone?.includes('/') && isTimeZone(zone)) delivery.timezone ??= zone
    }
    return readers.some(reader => reader.take(element))
  }
  for (const { name, pieces } of files) within(name, () => parseXml(pieces(), { ignored: IGNORED, take }))
  delivery.journeys.completeDated()
  return delivery
}
