// Readers of GTFS, CIF and railML that share nothing with ours. Each tells a date's trips as `stop arrival departure, …`.
import { unzipSync } from 'fflate'
import Papa from 'papaparse'
import readServices from 'gtfs-utils/read-services-and-exceptions.js'
import { elementsOf } from './railml-rules'

export function tablesOf(zip) {
  const files = Object.entries(unzipSync(zip)).filter(([name]) => name.endsWith('.txt') && !name.includes('shapes'))
  const options = {
    header: true,
    skipEmptyLines: true,
    transform: cell => cell.trim(),
    transformHeader: cell => cell.trim(),
  }
  return Object.fromEntries(
    files.map(([name, bytes]) => [name.slice(0, -4), Papa.parse(new TextDecoder().decode(bytes), options).data]),
  )
}

function grouped(records, keyOf) {
  const groups = new Map()
  for (const record of records) groups.set(keyOf(record), [...(groups.get(keyOf(record)) ?? []), record])
  return groups
}

export async function gtfsByDate(zip, dates) {
  const tables = tablesOf(zip)
  const sorted = async function* (name) {
    const key = ({ service_id, date = '' }) => `${service_id}\0${date}`
    yield* (tables[name] ?? []).toSorted((a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)))
  }
  const services = new Map()
  for await (const [id, days] of readServices(sorted, 'UTC')) services.set(id, days)
  const calls = grouped(tables.stop_times, row => row.trip_id)
  const told = ({ trip_id }) =>
    (calls.get(trip_id) ?? [])
      .toSorted((a, b) => a.stop_sequence - b.stop_sequence)
      .map(row => `${row.stop_id} ${row.arrival_time} ${row.departure_time} ${row.track ?? ''}`.trim())
      .join(', ')
  return dates.map(date =>
    tables.trips
      .filter(trip => services.get(trip.service_id)?.includes(date))
      .map(trip => `${trip.trip_short_name || trip.trip_id}: ${told(trip)}`),
  )
}

export function cifByDate(text, dates) {
  let schedules = []
  for (const record of text.split(/\r?\n/)) {
    const key = record.slice(3, 15) + record[79]
    if (record.startsWith('BSD')) schedules = schedules.filter(each => each.key !== key)
    else if (record.startsWith('BS')) schedules.push({ key, record, calls: [] })
    else if (/^L[OIT]/.test(record)) schedules.at(-1).calls.push(record.trimEnd())
  }
  return dates.map(date => {
    const [day, weekday] = [date.slice(2).replaceAll('-', ''), (new Date(date).getUTCDay() + 6) % 7]
    const valid = schedules.filter(
      ({ record }) => record.slice(9, 15) <= day && day <= record.slice(15, 21) && record[21 + weekday] === '1',
    )
    return [...grouped(valid, ({ record }) => record.slice(3, 9)).values()]
      .map(its => its.toSorted((a, b) => a.record[79].localeCompare(b.record[79]))[0])
      .filter(({ record }) => record[79] !== 'C')
      .map(({ record, calls }) => `${record.slice(32, 36).trim()}: ${calls.join(', ')}`)
  })
}

/** Only what is scheduled counts: a point that has no time, or a calculated one, is left out. */
export function railmlByDate(bytes, dates) {
  const elements = elementsOf(bytes)
  const byId = new Map(elements.map(element => [element.attributes.id, element]))
  const within = (element, name) => element.children.filter(child => child.name === name)
  const runsOn = (part, date) => {
    const { bitMask, timetablePeriodRef } =
      byId.get(within(part, 'operatingPeriodRef')[0]?.attributes.ref ?? '')?.attributes ?? {}
    const day =
      bitMask && (Date.parse(date) - Date.parse(byId.get(timetablePeriodRef).attributes.startDate)) / 86_400_000
    return !part.attributes.cancellation && (!bitMask || bitMask[day] === '1')
  }
  const told = (point, at, { length }) => {
    const times = within(point, 'times').find(({ attributes }) => attributes.scope === 'scheduled')?.attributes
    const { arrival = times?.departure, departure = arrival } = times ?? {}
    const clock = [at > 0 && arrival, at < length - 1 && departure].filter(Boolean).map(time => time.slice(0, 8))
    return arrival ? [point.attributes.ocpRef, point.attributes.ocpType, ...clock].join(' ') : []
  }
  return dates.map(date =>
    elements
      .filter(({ name }) => name === 'train')
      .flatMap(train => {
        const calls = within(train, 'trainPartSequence')
          .map(sequence => byId.get(sequence.children[0].attributes.ref))
          .filter(part => runsOn(part, date))
          .flatMap(part => within(part, 'ocpsTT')[0].children.flatMap(told))
        return calls.length > 0 ? `${train.attributes.trainNumber}: ${calls.join(', ')}` : []
      }),
  )
}

/** The names of the trips that one list has and the other lacks. */
export function differing(before, after) {
  const only = (one, other) => one.filter(trip => !other.includes(trip))
  return [...new Set([...only(before, after), ...only(after, before)].map(trip => trip.split(': ')[0]))].sort()
}
