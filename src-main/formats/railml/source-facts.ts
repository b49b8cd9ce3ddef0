// What is kept of a railML train, so that it can be handed back: its names, and a row for each timing point.
import type { Duration, Time } from '../../railway/calendar/time'
import type { Facts } from '../../railway/model/source'
import type { StatedCall, StatedTrip } from '../importing/stated-timetable'
import type { XmlElement } from '../io/xml'
import { bySequence } from './calls'
import type { Journey } from './journeys'
import type { Infrastructure } from './read-infrastructure'

export interface SourceRow {
  ocp: string
  /** The train part in which it leaves. Of coupled parts, the first. */
  part: string
  /** `stop`, `pass`, or `wait`: a stop that is not for passengers or goods. */
  type: string
  arrival?: Time
  departure?: Time
  minDwell?: Duration
}

const TRAIN_NAMES = ['trainNumber', 'additionalTrainNumber', 'code', 'name', 'description']

const attributesOf = (element: XmlElement | undefined, names: string[]): Facts =>
  Object.fromEntries(names.flatMap(name => (element?.get(name) ? [[name, element.get(name) ?? '']] : [])))

export function readRow(row: string): SourceRow {
  const [ocp, part, type, ...times] = row.split('\t')
  const [arrival, departure, minDwell] = times.map(text => (text ? Number(text) : undefined))
  return { ocp, part, type, arrival, departure, minDwell }
}

/** Where one part ends and the next begins, the two timing points are one row. */
export function asSource(
  train: XmlElement,
  { parts, calls, days }: Journey,
  ocpOf: (station: string) => string,
): { calls: StatedCall[]; trips: StatedTrip[] } {
  const [[first]] = parts
  const points = parts.flatMap(([part]) => bySequence(part.all('ocpsTT', 'ocpTT')).map(point => ({ part, point })))
  const rows: SourceRow[] = []
  const numbered = calls.map((call, at) => {
    const before = calls[at - 1]?.station === call.station ? rows.pop() : undefined
    const count = rows.push({
      ocp: ocpOf(call.station),
      part: points[at].part.get('id') ?? '',
      type:
        call.stop || before?.type === 'stop' ? 'stop' : points[at].point.get('ocpType') === 'stop' ? 'wait' : 'pass',
      arrival: before?.arrival ?? call.arrival,
      departure: call.departure ?? before?.departure,
      minDwell: call.minDwell ?? before?.minDwell,
    })
    return { ...call, source: count - 1 }
  })
  const trip = {
    id: train.get('id') ?? '',
    days,
    facts: { ...attributesOf(first, ['trainNumber', 'categoryRef', 'line']), ...attributesOf(train, TRAIN_NAMES) },
    rows: rows.map(row => [row.ocp, row.part, row.type, row.arrival, row.departure, row.minDwell].join('\t')),
  }
  return { calls: numbered, trips: [trip] }
}

/** The ids of the points, and of their own tracks. */
export function sourceTables(root: XmlElement, { points, trackNames }: Infrastructure): Record<string, Facts[]> {
  const elements = new Map(root.all('infrastructure', 'operationControlPoints', 'ocp').map(ocp => [ocp.get('id'), ocp]))
  return {
    ocp: [...points].map(([id, { id: station, name }]) => ({
      id,
      station,
      ...(name && { name }),
      ...attributesOf(elements.get(id)?.first('designator'), ['register', 'entry']),
    })),
    track: [...points.keys()].flatMap(ocp =>
      (elements.get(ocp)?.all('propEquipment', 'trackRef') ?? []).map(reference => {
        const id = reference.get('ref') ?? ''
        return { id, ocp, name: trackNames.get(id) ?? '' }
      }),
    ),
  }
}
