// An imported timetable with every rule of driving on, and the requests that are asked of it.

/** Stations are given by name. `closed` is a double-track section, and `slow` another on the freight's way. */
export const RAILWAYS = [
  {
    name: 'Caltrain',
    file: 'gtfs-caltrain/caltrain.zip',
    date: '2025-09-25',
    freight: ['San Jose Diridon', 'San Francisco'],
    closed: ['Belmont', 'Hillsdale'],
    slow: ['Lawrence', 'Sunnyvale'],
  },
  {
    name: 'Metro-North',
    file: 'gtfs-metro-north/gtfsmnr.zip',
    date: '2026-10-27',
    freight: ['Fordham', 'Southeast'],
    closed: ['Hartsdale', 'Scarsdale'],
    slow: ['Chappaqua', 'Pleasantville'],
  },
]
const parseTime = text => text.split(':').reduce((sum, part, index) => sum + part * 60 ** (2 - index), 0)

const CHANGE = { least: 180, most: 600, price: 1200, everyHard: 5 }

function groupBy(items, keyOf) {
  const groups = new Map()
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item])
  return groups
}

const stationNamed = ({ stations }, name) => stations.find(station => station.name.startsWith(name))

function sectionBetween(file, names) {
  const ends = names.map(name => stationNamed(file, name).id)
  return file.sections.find(({ from, to }) => ends.includes(from) && ends.includes(to))
}

/** Each stop is given the next train that stops there on another route, if that is a fair change. */
function connectionsOf({ trains }) {
  const stops = trains.flatMap(({ id, calls }) => {
    const route = calls.flatMap(({ station, stop }) => (stop ? station : [])).join()
    return calls.flatMap((call, index) =>
      call.stop ? { ...call, id, route, before: calls[index - 1]?.station, next: calls[index + 1]?.station } : [],
    )
  })
  const joined = new Set()
  return [...groupBy(stops, stop => stop.station)].flatMap(([station, here]) =>
    here.flatMap(from => {
      const wait = to => parseTime(to.departure) - parseTime(from.arrival)
      const isChange = to => to.route !== from.route && to.next !== from.before && wait(to) >= CHANGE.least
      const to = from.arrival && here.find(to => to.departure && isChange(to) && wait(to) <= CHANGE.most)
      if (!to || joined.has(from.id)) return []
      joined.add(from.id)
      const cost = joined.size % CHANGE.everyHard === 0 ? undefined : CHANGE.price
      return { station, from: from.id, to: to.id, min: CHANGE.least, cost }
    }),
  )
}

/** The import has brought turns, halt losses and some connections. */
export function withRules(imported, railway, resolution) {
  const file = structuredClone(imported)
  for (const name of railway.closed) stationNamed(file, name).switches = true
  for (const station of file.stations) if (station.switches !== false) station.crossoverLoss = 20
  for (const section of file.sections) if (section.tracks.length === 2) section.wrongLine = { add: 120, block: true }
  const section = sectionBetween(file, railway.slow)
  const restriction = { type: 'restriction', id: 'TSR', section: section.id, from: '11:00', until: '13:00', add: 45 }
  const connections = [...(file.connections ?? []), ...connectionsOf(file)]
  return { ...file, connections, requests: [restriction], policy: { ...file.policy, resolution } }
}

export function withFreight(file, railway, existing) {
  const [from, to] = railway.freight.map(name => stationNamed(file, name).id)
  const traits = { passenger: false, length: 630, speed: 70, brakeLoss: 50, startLoss: 110, buffer: 60 }
  const departure = { earliest: '10:30', wish: '11:30', latest: '12:30' }
  const freight = { type: 'train', id: 'Freight', from, to, departure, ...traits }
  return { ...file, requests: [...file.requests, freight], policy: { ...file.policy, existing } }
}

export function withSingleLine(file, railway) {
  const closes = [{ section: sectionBetween(file, railway.closed).id, track: '1' }]
  const start = { earliest: '09:00', latest: '10:00' }
  const works = {
    type: 'maintenance',
    id: 'Works',
    closes,
    duration: 6 * 3600,
    start,
    buffer: 120,
    beside: { add: 60 },
  }
  return { ...file, requests: [...file.requests, works] }
}
