// The calls of a train part, and its times.
import { DAY, type Duration, type Time } from '../../railway/calendar/time'
import { leastBy, sum } from '../collections'
import type { StatedCall } from '../importing/stated-timetable'
import { parseXmlDuration, parseXmlOffset, parseXmlTime, type XmlElement } from '../io/xml'
import type { Infrastructure } from './read-infrastructure'

/** Whether a stop or a track that names an operating period holds on the day in question. */
export type Holds = (element: XmlElement) => boolean

const SCOPES = ['scheduled', 'published', 'calculated', 'earliest', 'latest', 'actual']

export const bySequence = (elements: XmlElement[]): XmlElement[] =>
  elements.toSorted((a, b) => (a.number('sequence') ?? 0) - (b.number('sequence') ?? 0))

/** The stops and tracks of a part that hold on certain days only. */
export const datedDetailsOf = (part: XmlElement): XmlElement[] =>
  part
    .all('ocpsTT', 'ocpTT', 'stopDescription')
    .flatMap(stop => [stop, ...stop.all('trackInfo')])
    .filter(element => element.get('operatingPeriodRef') !== undefined)

export const readCalls = (part: XmlElement, infrastructure: Infrastructure, holds: Holds): StatedCall[] =>
  bySequence(part.all('ocpsTT', 'ocpTT')).map(call => readCall(call, infrastructure, holds))

function readCall(element: XmlElement, { points, trackNames, sections }: Infrastructure, holds: Holds): StatedCall {
  const reference = element.get('ocpRef')
  if (reference === undefined) throw element.error('ocpRef', 'names no point')
  // A timetable may come without the infrastructure that it refers to.
  if (!points.has(reference)) points.set(reference, { id: reference })
  const timed = element.all('times').filter(times => times.get('arrival') ?? times.get('departure'))
  const times = leastBy(
    timed,
    each => (SCOPES.indexOf(each.get('scope') ?? '') + SCOPES.length + 1) % (SCOPES.length + 1),
  )
  const [arrival, departure] = ['arrival', 'departure'].map(side => times && readTime(times, side))
  const descriptions = element.all('stopDescription')
  const description = descriptions.find(holds)
  const type = element.get('ocpType')
  const mayStand = type === undefined ? arrival !== undefined || description !== undefined : type !== 'pass'
  const stands = mayStand && (description !== undefined || descriptions.length === 0)
  const section = element.first('sectionTT')
  const stopTrack = descriptions.flatMap(each => each.all('trackInfo')).find(holds)
  const metres = section?.number('distance')
  const stop = stands && description?.flag('commercial') !== false
  // A stop that the infrastructure manager has put in is a wait for other trains.
  const activities = description?.all('stopActivities', 'stopActivity').map(each => each.get('type') ?? '') ?? []
  const hasWork =
    activities.length > 0
      ? activities.some(activity => !activity.startsWith('occupation'))
      : description?.flag('operationalStopOrdered') !== false
  const isOperational = stands && !stop && (hasWork || element.flag('trainReverse'))
  const stood = (departure ?? NaN) - (arrival ?? NaN)
  const runTimes = section?.first('runTimes')
  const reserves = ['operationalReserve', 'additionalReserve'].map(reserve => readDuration(runTimes, reserve) ?? 0)
  return {
    station: points.get(reference)?.id ?? reference,
    arrival,
    departure,
    stop,
    track:
      stopTrack?.get('track') ??
      element.get('trackInfo') ??
      trackNames.get(element.get('trackRef') ?? '\0') ??
      stopTrack?.get('platform') ??
      element.get('railslot:guessedTrack'),
    minDwell:
      readDuration(description?.first('stopTimes'), 'minimalTime') ??
      (isOperational && !Number.isNaN(stood) ? (stood + DAY) % DAY : undefined),
    line: sections.length > 0 ? trackNames.get(section?.first('trackRef')?.get('ref') ?? '\0') : undefined,
    runningLine: section?.get('trackInfo') || undefined,
    distance: metres !== undefined && metres > 0 ? metres / 1000 : undefined,
    minRun: readDuration(runTimes, 'minimalTime'),
    allowance: sum(reserves) || undefined,
  }
}

/** The offset from UTC with which a part's first departure is written. */
export function utcOffsetOf(part: XmlElement): Duration | undefined {
  const times = bySequence(part.all('ocpsTT', 'ocpTT')).at(0)?.all('times')
  return parseXmlOffset(times?.map(each => each.get('departure')).find(Boolean) ?? '')
}

function readTime(times: XmlElement, side: string): Time | undefined {
  const text = times.get(side)
  if (text === undefined) return undefined
  const clock = parseXmlTime(text)
  if (clock === undefined) throw times.error(side, 'is not a time such as 07:05:00')
  return Math.round((times.number(`${side}Day`) ?? 0) * DAY + clock)
}

export function readDuration(element: XmlElement | undefined, attribute: string): Duration | undefined {
  const text = element?.get(attribute)
  if (!element || text === undefined) return undefined
  const duration = parseXmlDuration(text)
  if (duration === undefined) throw element.error(attribute, 'is not a duration such as PT1M30S')
  return duration
}
