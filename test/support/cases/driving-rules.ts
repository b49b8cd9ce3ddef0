import { Random } from '../../../src-main/engine/random'
import { formatTime, parseTime } from '../../../src-main/railway/calendar/time'

/** A random project file with restrictions, wrong-line working, station shapes, windows at stops and pins added. Runs take a few `unit`s, from `origin` on. */
export function withDrivingRules(original, seed, { unit = 1, origin = 0 } = {}) {
  const file = structuredClone(original)
  const random = new Random(seed + 104_729)
  const between = (least, most) => least + random.below(most - least + 1)
  const maybe = (probability, value) => (random.chance(probability) ? value : undefined)
  const requests = (file.requests ??= [])

  for (const section of file.sections) {
    if (section.tracks.length === 1 && random.chance(0.3)) section.tracks.push({ id: '2', normal: 'backward' })
    section.wrongLine = maybe(0.4, { add: unit * between(0, 2), block: random.chance(0.5) })
  }
  for (const station of file.stations) {
    const sections = file.sections.filter(({ from, to }) => [from, to].includes(station.id))
    const neighbour = () => random.pick(sections.map(({ from, to }) => (from === station.id ? to : from)))
    const track = () => random.pick(station.tracks).id
    const move = () => ({
      ...random.pick([
        { from: neighbour() },
        { to: neighbour() },
        { from: neighbour(), to: neighbour() },
        { track: track() },
      ]),
      ...(random.chance(0.25) && { track: track() }),
    })
    if (random.chance(0.15)) station.tracks.push({ id: '3', partOf: '1' })
    if (station.tracks[1] && random.chance(0.2)) station.tracks[1].partOf = '1'
    for (const each of station.tracks) each.sections = maybe(0.12, [random.pick(sections).id])
    station.crossoverLoss = maybe(0.5, unit * between(1, 2))
    station.conflicts = maybe(0.35, [{ between: [move(), move()], margin: unit * between(1, 4) }])
  }

  const restriction = id => {
    const section = random.pick(file.sections)
    const from = between(2, 16)
    const times = { from: formatTime(origin + unit * from), until: formatTime(origin + unit * (from + between(1, 8))) }
    return {
      id,
      section: section.id,
      track: maybe(0.4, random.pick(section.tracks).id),
      ...times,
      add: unit * between(1, 3),
    }
  }
  for (const id of ['S1', 'S2']) if (random.chance(0.35)) requests.push({ type: 'restriction', ...restriction(id) })
  file.restrictions = maybe(0.2, [restriction('S0')])
  for (const closure of [...requests.filter(({ type }) => type === 'maintenance'), ...(file.closures ?? [])])
    closure.beside = maybe(0.6, { add: unit * between(1, 3) })

  const extras = requests.filter(({ type }) => type === 'train')
  for (const { calls } of extras.filter(({ calls }) => calls && random.chance(0.4))) {
    const index = random.below(calls.length)
    const field = index === 0 || (index < calls.length - 1 && random.chance(0.5)) ? 'departure' : 'arrival'
    const earliest = between(3, 12) + 2 * index
    const times = [earliest, earliest + between(0, 6), earliest + between(0, 3)].map(time =>
      maybe(0.6, formatTime(time)),
    )
    calls[index][field] = { earliest: times[0], latest: times[1], wish: times[2] }
  }
  if (random.chance(0.25)) file.pins = [randomPin(file, random.pick([...file.trains, ...extras]), random)]
  return JSON.parse(JSON.stringify(file))
}

function randomPin({ stations, sections }, { id, calls, from, to }, random) {
  const all = calls ?? [{ station: from }, { station: to }]
  const { station } = random.pick(all)
  const index = all.findIndex(call => call.station === station)
  const near = time => formatTime(Math.max(0, (time ? parseTime(time) : 8 + 2 * index) + random.below(7) - 2))
  const section = calls && sections.find(({ id }) => [station, all[index + 1]?.station].every(end => id.includes(end)))
  const fields = [
    { track: random.pick(stations.find(each => each.id === station).tracks).id },
    ...(index > 0 ? [{ arrival: near(all[index].arrival?.length && all[index].arrival) }] : []),
    ...(index < all.length - 1 ? [{ departure: near(all[index].departure?.length && all[index].departure) }] : []),
    ...(section ? [{ line: random.pick(section.tracks).id }] : []),
  ]
  return { train: id, station, ...random.pick(fields) }
}
