// Readers of the real tables and NeTEx sets, and of our CSV, that share nothing with the product's.
// Each tells a date's trains as `number: station side time, …`, with only the times that the file states.
import { unzipSync } from 'fflate'
import Papa from 'papaparse'

const rowsOf = text => Papa.parse(text.replace('\ufeff', ''), { header: true, skipEmptyLines: true }).data
const fact = (station, side, time) => (time ? `${station} ${side} ${clock(time)}` : [])
const clock = time => time.replace(/(?:.*[T ])?(\d+)(:\d\d).*/, (_, hours, minutes) => (hours % 24) + minutes)

/** A train does not arrive at its first station, nor leave its last. */
const isOnItsWay = (each, at, { length }) =>
  !(at === 0 && each.includes(' arr ')) && !(at === length - 1 && each.includes(' dep '))

function trainsOf(rows, nameOf, factsOf) {
  const trains = new Map()
  for (const row of rows) trains.set(nameOf(row), [...(trains.get(nameOf(row)) ?? []), ...factsOf(row).flat()])
  return [...trains].map(([name, facts]) => `${name}: ${facts.filter(isOnItsWay).join(', ')}`)
}

export const dateAfter = (date, days) => new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10)

/** The real tables hold one day. This gives the same rows for the next two as well. */
export function overThreeDays(text) {
  const [header, ...rows] = text.trim().split(/\r?\n/)
  const days = [0, 1, 2].flatMap(by => rows.map(row => row.replace(/\d{4}-\d\d-\d\d/g, date => dateAfter(date, by))))
  return [header, ...days].join('\n')
}

/** These two read a table of one day, and tell what `overThreeDays` makes of it. */
export function swedishByDate(text, dates) {
  const trains = trainsOf(
    rowsOf(text),
    row => row.train,
    ({ station, arrival, departure }) => [fact(station, 'arr', arrival), fact(station, 'dep', departure)],
  )
  return dates.map(() => trains)
}

/** As the import says it will, this leaves out a trip that repeats another, and an arrival before its departure. */
export function dutchByDate(text, dates) {
  const rows = rowsOf(text)
  const trains = trainsOf(
    rows,
    row => row.ID,
    row => [fact(row.Station, 'dep', row.Departure), fact(row.To, 'arr', row.Arrival >= row.Departure && row.Arrival)],
  )
  const distinct = [...new Map(trains.toReversed().map(train => [train.split(': ')[1], train])).values()]
  const starts = new Map(rows.toReversed().map(row => [row.ID, row.Departure.slice(0, 10)]))
  return dates.map(date => distinct.filter(train => starts.get(train.split(': ')[0]) <= date))
}

/** Within one month, whose days the export writes as `Tue 7, Thu 9 October 2025` or `7–9 October 2025`. */
export function csvByDate(bytes, dates) {
  const rows = rowsOf(new TextDecoder().decode(bytes))
  const runsOn = (words, day) =>
    [...words.matchAll(/\b(\d\d?)\b(?:\s?–\s?(?:\w{3} )?(\d\d?))?/g)].some(
      ([, from, until = from]) => from <= day && day <= until,
    )
  return dates.map(date =>
    trainsOf(
      rows.filter(row => runsOn(row.days, Number(date.slice(8)))),
      row => row.public_number,
      ({ station, arrival, departure }) => [fact(station, 'arr', arrival), fact(station, 'dep', departure)],
    ),
  )
}

/** These sets name their stations only by reference to a register, so a call is told by its time. */
export function netexByDate(zip, dates) {
  const text = Object.values(unzipSync(zip))
    .map(bytes => new TextDecoder().decode(bytes))
    .join('')
  const all = (name, within = text) => within.match(new RegExp(`<${name}[ >][^]*?</${name}>`, 'g')) ?? []
  const value = (name, within) => new RegExp(`<${name}(?: ref="([^"]*)|>([^<]*))`).exec(within)?.slice(1).join('')
  const idOf = element => / id="([^"]*)/.exec(element)[1]
  const runs = element => !/cancellation|replaced/.test(value('ServiceAlteration', element))
  const days = new Map(all('OperatingDay').map(day => [idOf(day), value('CalendarDate', day)]))
  const [assignments, dated] = [all('DayTypeAssignment'), all('DatedServiceJourney').filter(runs)]
  const runsOn = (journey, date) =>
    assignments.some(each => value('Date', each) === date && journey.includes(`"${value('DayTypeRef', each)}"`)) ||
    dated.some(
      each => value('ServiceJourneyRef', each) === idOf(journey) && days.get(value('OperatingDayRef', each)) === date,
    )
  return dates.map(date =>
    trainsOf(
      all('ServiceJourney').filter(journey => runs(journey) && runsOn(journey, date)),
      journey => value('PrivateCode', journey),
      journey =>
        all('TimetabledPassingTime', journey).flatMap((call, at, { length }) => [
          fact('stop', 'arr', at > 0 && value('ArrivalTime', call)),
          fact('stop', 'dep', at < length - 1 && value('DepartureTime', call)),
        ]),
    ),
  )
}

/** `gtfsByDate`'s trips in the same words. */
export const asTimes = trips =>
  trips.map(trip =>
    trip.replace(
      /(?<=[:,] )[^,]*? (\d+:\d\d:\d\d) (\d+:\d\d:\d\d)/g,
      (_, arrival, departure) => `${fact('stop', 'arr', arrival)}, ${fact('stop', 'dep', departure)}`,
    ),
  )

/** The trains that are new or gone, or lack a time that they had. An export may tell more than its source. */
export function lacking(before, after) {
  const read = trips => new Map(trips.map(trip => trip.split(': ')).map(([name, facts]) => [name, facts.split(', ')]))
  const [was, now] = [read(before), read(after)]
  const isSame = name => was.has(name) && now.has(name) && was.get(name).every(each => now.get(name).includes(each))
  return [...new Set([...was.keys(), ...now.keys()])].filter(name => !isSame(name)).sort()
}
