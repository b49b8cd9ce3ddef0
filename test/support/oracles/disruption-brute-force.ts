// The cheapest answer to a tiny blockade, by trying everything that the rules might allow. It knows nothing of the
// planner or the engine. It handles master trains on places of one or two tracks, delays, closures at set times,
// buffers, connections, a resolution and stabling.
import { masterTimetable } from '../../../src-main/railway/model/events'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { demandedGaps } from '../../../src-main/railway/rules/spacing'

export function cheapestAnswer(project) {
  let best = Infinity
  for (const cancelled of cancellations(project.trains)) {
    const { spare, lacking } = ends(project, cancelled)
    for (const moves of pairings(project, spare, lacking)) {
      const visit = (flips, orders) => {
        const timetable = earliestTimetable(project, cancelled, moves, flips, orders)
        if (!timetable) return
        const { faults, cost } = checkTimetable(project, timetable)
        // Waiting may yet save the price of a connection.
        if (cost.total - cost.connection >= best) return
        // Two units on one track may be taken for each other, until they are parted.
        const isMixedUp = fault =>
          fault.message.includes('is stabled, but it forms') && faults.some(each => each.events)
        if (faults.some(fault => !fault.events && !fault.message.includes('full') && !isMixedUp(fault))) return
        if (faults.length === 0) best = Math.min(best, cost.total)
        const conflict = faults.find(fault => fault.events)
        if (!conflict) {
          for (const order of faults.length > 0 ? waitsForYard(timetable) : []) visit(flips, [...orders, order])
          return
        }
        const place = (conflict.place.kind === 'station' ? project.stations : project.sections).get(conflict.place.id)
        for (const [first, second] of [conflict.events, [...conflict.events].reverse()]) {
          const [gap] = demandedGaps(
            { rule: 'clearance', gap: place.clearance + Math.max(first.buffer ?? 0, second.buffer ?? 0) },
            first,
            second,
          )
          visit(flips, [...orders, { first, second, gap }])
          const event = `${first.stabled ? 'stabled' : first.kind} ${first.train} ${first.call}`
          if (first.train && place.tracks.length > 1 && !flips.includes(event)) visit([...flips, event], orders)
        }
      }
      for (const held of connectionsHeld(project, cancelled)) visit([], held)
    }
  }
  return best
}

/** Each choice of the connections to hold, as orders. */
function connectionsHeld(project, cancelled) {
  return project.connections.reduce(
    (choices, { station, from, to, min, cost }) => {
      const [feeder, onward] = [from, to].map(train => {
        const { calls } = project.trains.find(({ id }) => id === train)
        const call = calls.findIndex(each => each.station === station)
        return { train, call, planned: calls[call] }
      })
      if (cancelled.get(from)[feeder.call - 1] || cancelled.get(to)[onward.call]) return choices
      const gap = Math.min(min, onward.planned.departure - feeder.planned.arrival)
      const order = { first: { kind: 'section', train: from, call: feeder.call - 1 }, second: onward, gap }
      return [...choices.map(held => [...held, order]), ...(cost === undefined ? [] : choices)]
    },
    [[]],
  )
}

/** Each way to make room in a full yard: an arrival waits for a unit to leave. */
function waitsForYard({ trains, shunts }) {
  const callOf = ({ train, call }) => trains.find(({ id }) => id === train).calls[call]
  const [leaving, coming] = ['fromYard', 'toYard'].map(way => shunts.filter(({ move }) => move === way))
  return leaving.flatMap(first =>
    coming
      .filter(second => second.station === first.station && callOf(second).arrival < callOf(first).departure)
      .map(second => ({ first, second: { ...second, arrives: true }, gap: 0 })),
  )
}

/** Every way to mark runs as cancelled, as one list of flags a train. */
function* cancellations([train, ...rest]) {
  if (!train) return yield new Map()
  const runs = train.calls.length - 1
  for (const others of cancellations(rest)) {
    for (let mask = 0; mask < 2 ** runs; mask++)
      yield new Map([...others, [train.id, Array.from({ length: runs }, (_, run) => Boolean(mask & (1 << run)))]])
  }
}

function ends(project, cancelled) {
  const [spare, lacking] = [[], []]
  for (const { id: train, calls, forms } of project.trains) {
    const flags = cancelled.get(train)
    const former = project.trains.find(other => other.forms === train)
    const before = former ? cancelled.get(former.id).at(-1) : flags[0]
    const after = forms ? cancelled.get(forms)[0] : flags.at(-1)
    const padded = [before, ...flags, after]
    calls.forEach(({ station }, call) => {
      if (call > 0 && !padded[call] && padded[call + 1]) spare.push({ train, call, station })
      if (call < flags.length && padded[call] && !padded[call + 1]) lacking.push({ train, call, station })
    })
  }
  return { spare, lacking }
}

function* pairings(project, [from, ...spare], lacking) {
  const hasYard = ({ station }) => project.stations.get(station).yard !== undefined
  if (!from) return lacking.every(hasYard) && (yield lacking.map(to => ({ to, yard: true })))
  const mayStable = project.policy.stabling && project.stations.get(from.station).turning
  if (mayStable) for (const rest of pairings(project, spare, lacking)) yield [{ from, stabled: true }, ...rest]
  if (hasYard(from)) for (const rest of pairings(project, spare, lacking)) yield [{ from, yard: true }, ...rest]
  for (const to of lacking.filter(({ station }) => station === from.station)) {
    for (const rest of pairings(
      project,
      spare,
      lacking.filter(each => each !== to),
    )) {
      for (const yard of hasYard(from) ? [false, true] : [false]) yield [{ from, to, yard }, ...rest]
      if (mayStable) yield [{ from, to, stabled: true }, ...rest]
    }
  }
}

/** When stock that ends its day may go. The cases that stable have one closure. */
function fetchedAt({ closures: [{ start, duration }], policy }) {
  return start.earliest + duration + policy.transition
}

/** Undefined where the demands contradict each other. */
function earliestTimetable(project, cancelled, moves, flips, orders) {
  const timetable = masterTimetable(project)
  timetable.closures = project.closures.map(({ id, start, duration }) => ({
    id,
    start: start.earliest,
    end: start.earliest + duration,
  }))
  timetable.turns = moves
    .filter(({ yard, stabled }) => !yard && !stabled)
    .map(({ from, to }) => ({ station: from.station, from: from.train, to: to.train }))
  timetable.shunts = moves
    .filter(({ yard }) => yard)
    .flatMap(({ from, to }) => [from && { ...from, move: 'toYard' }, to && { ...to, move: 'fromYard' }])
    .filter(Boolean)
  const at = ({ train, call }) => timetable.trains.find(({ id }) => id === train).calls[call]
  const other = track => (track === '1' ? '2' : '1')
  const stays = []
  for (const { from, to } of moves.filter(({ stabled }) => stabled)) {
    const { length } = project.stations.get(from.station).tracks
    const track = length > 1 && flips.includes(`stabled ${from.train} ${from.call}`) ? '2' : '1'
    const away = { ...from, move: 'toTrack', track }
    timetable.shunts.push(away, ...(to ? [{ ...to, move: 'fromTrack', track }] : []))
    stays.push({ from, to, away, until: to ? undefined : fetchedAt(project) })
  }
  const demands = []
  const links = moves.filter(({ from, to }) => from && to).map(move => ({ ...move, least: Infinity }))
  for (const { id: train, calls, forms } of project.trains) {
    const flags = cancelled.get(train)
    calls.forEach(({ run, minDwell, departure }, call) => {
      const [here, next] = [at({ train, call }), at({ train, call: call + 1 })]
      if (flips.includes(`station ${train} ${call}`)) here.track = other(here.track)
      if (flips.includes(`section ${train} ${call}`)) here.line = other(here.line)
      here.cancelled = flags[call]
      if (!run || flags[call]) return
      const delay = project.delays.find(each => each.train === train && each.call === call)
      here.departure = departure + (delay?.departure ?? 0)
      demands.push([here, 'departure', next, 'arrival', run.minimum + (delay?.run ?? 0)])
      if (flags[call - 1] === false) demands.push([here, 'arrival', here, 'departure', minDwell])
    })
    if (forms && !flags.at(-1) && !cancelled.get(forms)[0]) {
      const least = project.trains.find(({ id }) => id === forms).calls[0].departure - calls.at(-1).arrival
      links.push({ from: { train, call: flags.length }, to: { train: forms, call: 0 }, least })
    }
  }
  for (const { from, to, yard, stabled, least } of links) {
    const { minTurn } = project.stations.get(at(from).station)
    demands.push([at(from), 'arrival', at(to), 'departure', Math.min(minTurn, least)])
    if (!yard && !stabled) at(to).track = at(from).track
  }
  const beginOf = event =>
    event.closure
      ? [{ time: event.begin }, 'time']
      : [at(event), event.arrives || event.stabled ? 'arrival' : 'departure']
  const endOf = event => {
    if (event.closure) return [{ time: event.end }, 'time']
    if (event.kind === 'section') return [at({ ...event, call: event.call + 1 }), 'arrival']
    const stay = event.stabled && stays.find(({ from }) => from.train === event.train && from.call === event.call)
    if (stay?.to) return [at(stay.to), 'departure']
    if (stay) return stay.until > at(event).arrival ? [stay, 'until'] : [at(event), 'arrival']
    if (event.turn) return [at(event.turn), 'departure']
    return [at(event), cancelled.get(event.train)[event.call] === false ? 'departure' : 'arrival']
  }
  for (const { first, second, gap } of orders) demands.push([...endOf(first), ...beginOf(second), gap])

  const { resolution } = project.policy
  const masters = new Map(
    project.trains.flatMap(({ id, calls }) => calls.map((planned, call) => [at({ train: id, call }), planned])),
  )
  const onGrid = (call, field, time) =>
    time <= masters.get(call)[field] ? masters.get(call)[field] : Math.ceil(time / resolution) * resolution
  for (const call of masters.keys()) call.departure &&= onGrid(call, 'departure', call.departure)
  for (let round = 0; round <= 2 * demands.length; round++) {
    const broken = demands.filter(([a, from, b, to, gap]) => b[to] < a[from] + gap)
    for (const { from, to, away, until } of stays) if (!to) away.stays = Math.max(0, until - at(from).arrival)
    if (broken.length === 0) return timetable
    if (broken.some(([, , , to]) => to === 'time')) return undefined
    for (const [a, from, b, to, gap] of broken) b[to] = onGrid(b, to, Math.max(b[to], a[from] + gap))
  }
}
