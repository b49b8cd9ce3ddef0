// The running and waiting times that a journey, a pattern, a link or a time demand type lists.
import type { Duration } from '../../railway/calendar/time'
import type { XmlElement } from '../io/xml'
import { durationOf, refOf } from './values'

export interface Lapse {
  /** The link that is run, or the point that is waited at. */
  at?: string
  /** It holds only for journeys of this time demand type. */
  demand?: string
  seconds?: Duration
}

export interface Lapses {
  runs: Lapse[]
  waits: Lapse[]
}

const POINT_REFS = ['ScheduledStopPointRef', 'TimingPointRef']
const PATTERN_POINT_REFS = [
  'StopPointInJourneyPatternRef',
  'TimingPointInJourneyPatternRef',
  'PointInJourneyPatternRef',
]

/** `own` is the link or the point itself, for times that are written inside it. */
export function lapsesOf(element: XmlElement, own?: string): Lapses {
  const list = (name: string, value: string, ...refs: string[]): Lapse[] =>
    (element.first(name)?.children ?? []).map(each => ({
      at: refOf(each, ...refs) ?? own,
      demand: refOf(each, 'TimeDemandTypeRef'),
      seconds: durationOf(each, value),
    }))
  const wait = durationOf(element, 'WaitTime')
  return {
    runs: list('runTimes', 'RunTime', 'TimingLinkRef', 'ServiceLinkRef'),
    waits: [
      ...list('waitTimes', 'WaitTime', ...PATTERN_POINT_REFS, ...POINT_REFS),
      ...(wait === undefined ? [] : [{ at: own, seconds: wait }]),
    ],
  }
}
