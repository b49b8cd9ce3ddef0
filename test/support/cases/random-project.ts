// Project files so small, and with runs of so few seconds, that every timetable can be tried.
import { Random } from '../../../src-main/engine/random'
import { formatTime } from '../../../src-main/railway/calendar/time'

const NETWORKS = ['A-B', 'A-B B-C', 'A-B B-C', 'A-B B-C', 'A-B B-C C-D', 'A-B B-C A-P P-C', 'A-B A-P P-B']

export function randomProject(seed) {
  const random = new Random(seed)
  const between = (least, most) => least + random.below(most - least + 1)
  const maybe = (probability, value) => (random.chance(probability) ? value : undefined)
  const some = (count, make) => Array.from({ length: count }, (_, index) => make(index))
  const tracksOf = fields => some(between(1, 2), index => ({ id: String(index + 1), ...fields() }))

  const links = random.pick(NETWORKS).split(' ')
  const stations = [...new Set(links.flatMap(id => id.split('-')))].map(id => ({
    id,
    tracks: tracksOf(() => ({ length: maybe(0.2, 100), platform: maybe(0.15, false) })),
    clearance: between(1, 2),
    simultaneousArrivals: maybe(0.25, false),
    switches: maybe(0.3, false),
    minTurn: 2,
  }))
  const sections = links.map(id => ({
    id,
    from: id[0],
    to: id[2],
    km: between(2, 3) / 100,
    tracks: tracksOf(
      () => random.chance(0.4) && { normal: random.pick(['forward', 'backward']), oneWay: maybe(0.2, true) },
    ),
    clearance: between(1, 2),
    headway: maybe(0.4, between(1, 3)),
  }))
  const line = stations.map(({ id }) => id).filter(id => id !== 'P')

  function route() {
    const ids = random.chance(0.5) ? line : line.toReversed()
    if (random.chance(0.06)) return [ids[0], ids[1], ids[0]]
    const first = random.chance(0.7) ? 0 : random.below(ids.length - 1)
    return ids.slice(first, random.chance(0.7) ? undefined : between(first + 2, ids.length))
  }

  /** `stated` is the share of tracks that are given. */
  function callsAlong(ids, stated) {
    const trackAt = ({ tracks }) => maybe(stated, random.pick(tracks).id)
    return ids.map((station, index) => {
      const section = sections.find(({ id }) => [station, ids[index + 1]].every(end => id.includes(end)))
      return {
        station,
        stop: random.chance(0.4),
        track: trackAt(stations.find(({ id }) => id === station)),
        minDwell: index > 0 && section ? maybe(0.2, between(0, 2)) : undefined,
        ...(section && { line: trackAt(section), minRun: between(1, 3) }),
      }
    })
  }

  const traits = () => ({
    length: maybe(0.3, 200),
    passenger: maybe(0.3, false),
    ...(random.chance(0.4) && { brakeLoss: between(0, 2), startLoss: between(0, 2) }),
  })

  const trains = some(between(1, 3), index => {
    let time = between(2, 12)
    const calls = callsAlong(route(), 0.8).map((call, at, all) => {
      const isEnd = at === 0 || at === all.length - 1
      const arrival = at > 0 ? formatTime((time += between(2, 4))) : undefined
      time += !isEnd && random.chance(call.stop ? 0.8 : 0.15) ? between(1, 2) : 0
      return { ...call, minRun: maybe(0.5, call.minRun), arrival, departure: call.minRun && formatTime(time) }
    })
    const [category, weight, locked] = [maybe(0.3, 'express'), maybe(0.2, between(0, 3)), maybe(0.1, true)]
    return { id: `T${index}`, ...traits(), category, weight, locked, calls }
  })

  function window(from, isClosed) {
    const earliest = between(from, from + 8)
    const limit = time => maybe(isClosed ? 1 : 0.7, formatTime(time))
    const times = { earliest: limit(earliest), latest: limit(earliest + between(0, 6)) }
    return { ...times, wish: maybe(times.earliest || times.latest ? 0.4 : 1, formatTime(earliest + between(0, 4))) }
  }

  function closes() {
    const [kind, place] = random.chance(0.7) ? ['section', random.pick(sections)] : ['station', random.pick(stations)]
    return { [kind]: place.id, track: maybe(0.5, random.pick(place.tracks).id) }
  }

  const requestMakers = {
    train() {
      const ids = route()
      const isShort = ids[0] !== ids.at(-1) && links.includes('A-P')
      const way = isShort ? { from: ids[0], to: ids.at(-1), speed: 36 } : { calls: callsAlong(ids, 0.2) }
      const [departure, arrival] = [window(2), window(10)]
      return {
        ...traits(),
        ...way,
        ...random.pick([{ departure }, { departure }, { arrival }, { departure, arrival }]),
      }
    },
    maintenance: () => ({ closes: some(between(1, 2), closes), duration: between(1, 7), start: window(2, true) }),
    delay() {
      const { id, calls } = random.pick(trains)
      const { station } = random.pick(calls.slice(0, -1))
      return {
        train: id,
        station,
        ...random.pick([{ departure: between(1, 5) }, { departure: 1, run: 2 }, { run: 3 }]),
      }
    },
  }
  const requests = some(between(1, 4 - Math.max(1, trains.length - 1)), index => {
    const type = random.pick(['train', 'train', 'maintenance', 'delay'])
    return { type, id: `R${index}`, ...requestMakers[type]() }
  })

  const start = between(2, 12)
  const file = {
    format: 'railslot',
    version: 1,
    name: `Seed ${seed}`,
    stations,
    sections,
    trains,
    closures: maybe(0.12, [{ id: 'K', closes: [closes()], start: formatTime(start), end: formatTime(start + 3) }]),
    requests,
    policy: {
      existing: maybe(0.25, 'fixed'),
      early: maybe(0.3, true),
      maxDelay: maybe(0.35, between(0, 6)),
      maxPathing: maybe(0.6, between(0, 2)),
      now: maybe(0.2, formatTime(between(2, 8))),
      diversions: maybe(0.7, true),
    },
    weights: {
      deviation: random.pick([1, 1, 2]),
      trackChange: between(0, 6),
      travel: between(0, 2),
      shift: between(0, 3),
      reorder: maybe(0.35, between(1, 12)),
      missedStop: between(0, 8),
      punctuality: maybe(0.25, [{ late: between(0, 3), cost: between(1, 12) }]),
      categories: maybe(0.4, [{ category: 'express', weight: random.pick([0.5, 3]) }]),
    },
  }
  return JSON.parse(JSON.stringify(file))
}
