// Tiny random projects over a few days. All happens just after midnight, told as 00:00 of a day or as 24:00 of the one
// before, so that days meet.
import { Random } from '../../../src-main/engine/random'
import { formatTime, parseTime } from '../../../src-main/railway/calendar/time'
import { randomProject } from './random-project'

const DATES = ['2026-03-02', '2026-03-03', '2026-03-04', '2026-03-05', '2026-03-06']
const DAY = 86_400
const TIME = /^\d+:\d\d(:\d\d)?$/

/** An entry with each of its times later. */
export const later = (entry, by) =>
  JSON.parse(JSON.stringify(entry), (_, value) =>
    typeof value === 'string' && TIME.test(value) ? formatTime(parseTime(value) + by) : value,
  )

export function randomDated(seed, { oneDay = randomProject(seed) } = {}) {
  const random = new Random(seed + 1)
  const someDays = (share, from = DATES) => {
    const days = from.filter(() => random.chance(share))
    return days.length > 0 ? days : [random.pick(from)]
  }
  const isLate = new Map(oneDay.trains.map(({ id }) => [id, random.chance(0.3)]))
  const dated = (entry, share, late = random.chance(0.3)) => ({
    ...later(entry, late ? DAY : 0),
    days: someDays(share),
  })
  const trains = oneDay.trains.map(train => dated(train, 0.75, isLate.get(train.id)))
  const requests = oneDay.requests.map(request =>
    request.type === 'delay'
      ? { ...request, days: someDays(0.5, trains.find(({ id }) => id === request.train).days) }
      : { ...dated(request, 0.6), ...(['train', 'maintenance'].includes(request.type) && { sameTimes: false }) },
  )
  const pins = oneDay.pins?.filter(({ train }) => isLate.has(train)).map(pin => dated(pin, 0.5, isLate.get(pin.train)))
  const connections = oneDay.connections
    ?.filter(({ from, to }) => isLate.has(from) && isLate.get(from) === isLate.get(to))
    .map(connection => ({ ...connection, days: someDays(0.7) }))
  return JSON.parse(
    JSON.stringify({
      ...oneDay,
      version: 2,
      period: { from: DATES[0], until: DATES.at(-1) },
      trains,
      requests,
      closures: oneDay.closures?.map(closure => dated(closure, 0.5)),
      restrictions: oneDay.restrictions?.map(restriction => dated(restriction, 0.5)),
      pins,
      connections,
    }),
  )
}

/** The same days as one long version 1 project, written without any of the product's code for dates. */
export function writtenOut({ period, ...file }) {
  const each = (entries, renamed) =>
    entries?.flatMap(({ days, sameTimes, count, ...entry }) =>
      days.map(date => {
        const start = DATES.indexOf(date) * DAY
        const copy = later(entry, start)
        for (const field of renamed) if (copy[field]) copy[field] += `@${date}`
        if (copy.type === 'train') copy.departure = { earliest: formatTime(start), ...copy.departure }
        return copy
      }),
    )
  const trains = each(file.trains, ['id'])
  const runs = id => trains.some(train => train.id === id)
  return {
    ...file,
    version: 1,
    trains,
    requests: each(file.requests, ['id', 'train']),
    closures: each(file.closures, ['id']),
    restrictions: each(file.restrictions, ['id']),
    pins: each(file.pins, ['train'])?.filter(({ train }) => runs(train)),
    connections: each(file.connections, ['from', 'to'])?.filter(({ from, to }) => runs(from) && runs(to)),
  }
}
