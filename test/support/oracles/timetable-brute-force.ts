// The best timetable of a tiny project, found by trying every second and every track.
// The rules are written out afresh from docs/rules.md: nothing here comes from railway/rules, planning or the engine.
import {
  cannotBothBeUsed,
  changesLine,
  crossTooClosely,
  greatestAdd,
  isAgainst,
  mustTakeLonger,
  takesItsTime,
  wrongLineAdd,
} from './driving-oracle'

/** What one unplaced request adds to a score: more than any cost. */
export const UNPLACED = 1e6

const sum = numbers => numbers.reduce((total, each) => total + each, 0)
const range = (from, until) => Array.from({ length: Math.max(0, until - from + 1) }, (_, index) => from + index)
const within = (time, { earliest = 0, latest = Infinity }) => earliest <= time && time <= latest
const offWish = (time, { wish = time }) => Math.abs(time - wish)
const onlyTrack = ({ tracks }) => (tracks.length === 1 ? tracks[0].id : undefined)

/** The ways to go on from a point of a journey, cheapest first if nothing else were on the railway. */
function fork(ways) {
  for (const way of ways) way.least = way.cost + way.next.least
  const open = ways.filter(way => way.least < Infinity).sort((a, b) => a.least - b.least)
  return { ways: open, least: open[0]?.least ?? Infinity }
}
const END = { least: 0 }
const LEFT_OUT = { events: [], cost: UNPLACED, next: END }

function remembered(work) {
  const known = new Map()
  return (...args) => {
    const key = args.join()
    if (!known.has(key)) known.set(key, work(...args))
    return known.get(key)
  }
}

/** Every way for a train to run one of its routes by rules 5 to 12. */
function journeysOn(project, train, { calls, ownCalls, missedStops }, horizon) {
  const { policy, weights } = project
  const { now = -1, maxDelay = Infinity, maxPathing = Infinity } = policy
  const isExtra = project.extraTrains.includes(train)
  const last = calls.length - 1
  const losesTime = train.brakeLoss + train.startLoss > 0
  const delays = project.delays.filter(delay => delay.train === train.id)
  const delaysAt = index => delays.filter(({ call }) => call === ownCalls[index])
  const pins = project.pins.filter(pin => pin.train === train.id)
  const pinned = (index, field) =>
    pins.find(
      ({ station, visit = 1 }) => [...calls.keys()].filter(at => calls[at].station === station)[visit - 1] === index,
    )?.[field]
  if (pins.some(({ station }) => !calls.some(call => call.station === station))) return []
  const isFreed = !isExtra && (delays.length + pins.length > 0 || mustTakeLonger(project, train, false))
  const isFixed = !isExtra && (train.locked || policy.existing === 'fixed') && !mustTakeLonger(project, train, true)
  const isOwnRun = index => !isExtra && ownCalls[index] >= 0 && ownCalls[index + 1] === ownCalls[index] + 1
  const neighbours = (route, index) => ({ from: route[index - 1]?.station, to: route[index + 1]?.station })

  function timeCost(index, field, time) {
    const master = calls[index][field]
    if (time !== master && time % policy.resolution !== 0) return Infinity
    if (master <= now ? time !== master : time < now) return Infinity
    if (time !== (pinned(index, field) ?? time)) return Infinity
    if (isExtra) {
      const windows = [
        calls[index].windows?.[field] ?? {},
        index === (field === 'departure' ? 0 : last) ? train[field] : {},
      ]
      return sum(windows.map(window => (within(time, window) ? weights.shift * offWish(time, window) : Infinity)))
    }
    if (master === undefined) return 0
    const late = time - master
    const mustWait = !policy.early || (field === 'departure' && (index === 0 || calls[index].stop))
    if ((late < 0 && mustWait && pins.length === 0) || (!isFreed && (isFixed ? late !== 0 : late > maxDelay)))
      return Infinity
    if (field === 'departure' && delaysAt(index).some(({ departure }) => departure > 0 && late < departure))
      return Infinity
    const steps = index === last ? weights.punctuality.filter(step => late > step.late) : []
    return train.weight * (weights.deviation * Math.abs(late) + sum(steps.map(({ cost }) => cost)))
  }
  const travelCost = (begin, end) => (isExtra ? weights.travel * (end - begin) : 0)
  const mustKeep = (master, isStop) =>
    master?.track !== undefined &&
    (master.begin <= now || (pins.length === 0 && (train.locked || (isStop && policy.existing === 'fixed'))))

  /** Without switches, the three tracks are either all one (`same`) or all the master's (`own`). */
  const atStation = remembered((index, begin, halts, lineIn, isOwnLineIn) => {
    const call = calls[index]
    const place = project.stations.get(call.station)
    const master =
      isExtra || ownCalls[index] < 0
        ? undefined
        : {
            track: call.track ?? onlyTrack(place),
            begin: call.arrival ?? call.departure,
            end: call.departure ?? call.arrival,
            ...neighbours(train.calls, ownCalls[index]),
          }
    const isEnd = index === 0 || index === last
    const wouldHalt = losesTime && !call.stop && call.arrival === call.departure
    const ends = (isEnd ? [begin] : range(begin + call.minDwell, horizon)).filter(
      end => halts === (wouldHalt && end > begin),
    )
    const ways = place.tracks.flatMap(({ id: track, length, platform, sections }) => {
      const isOwn = track === master?.track
      const misses = at =>
        calls[at]?.run && sections?.includes(calls[at].run.section) === false && !(isOwn && isOwnRun(at))
      if (misses(index - 1) || misses(index) || track !== (pinned(index, 'track') ?? track)) return []
      if (!isOwn && (mustKeep(master, call.stop) || (call.stop && train.passenger && !platform))) return []
      const same = place.switches || index === 0 || track === lineIn
      const own = isOwn && (index === 0 || isOwnLineIn)
      if (!same && !own) return []
      return ends.flatMap(end => {
        if (!isOwn && train.length > length && (call.stop || end > begin)) return []
        const timing = index === last ? 0 : timeCost(index, 'departure', end)
        if (timing === Infinity) return []
        const cost = timing + travelCost(begin, end) + (track === (call.track ?? track) ? 0 : weights.trackChange)
        const lineOut = place.switches ? [] : [same ? track : 'none', own]
        const passes = !isEnd && !call.stop && call.minDwell === 0 && (call.arrival === call.departure || end === begin)
        const passesFrom = passes && place.crossoverLoss > 0 ? lineIn : undefined
        const next = index === last ? END : onSection(index, end, halts, passesFrom, ...lineOut)
        return [
          {
            events: [
              {
                owner: train,
                place,
                track,
                begin,
                end,
                master,
                arrives: index > 0,
                leaves: index < last,
                ...neighbours(calls, index),
              },
            ],
            cost,
            next,
          },
        ]
      })
    })
    return fork(ways)
  })

  const onSection = remembered((index, begin, hasHalted, passesFrom, neededLine, orOwnLine) => {
    const { run, departure } = calls[index]
    const { direction } = run
    const place = project.sections.get(run.section)
    const master = isOwnRun(index)
      ? { track: run.line ?? onlyTrack(place), begin: departure, end: calls[index + 1].arrival }
      : undefined
    const minimum = run.minimum + sum(delaysAt(index).map(delay => delay.run))
    const maximum = Math.max(minimum, master ? master.end - master.begin : 0) + maxPathing
    const ahead = project.stations.get(calls[index + 1].station)
    const isFreeAhead = ahead.switches && ahead.crossoverLoss === 0
    const isOver = calls[index + 1].arrival <= now
    const masterChanges =
      master && index > 0 && isOwnRun(index - 1) && changesLine(project, [calls[index - 1].run, run])
    const crossoverLoss = masterChanges ? 0 : project.stations.get(calls[index].station).crossoverLoss
    const spare = master && master.end - master.begin - run.minimum
    const ways = place.tracks.flatMap(({ id: track, normal = direction, oneWay }) => {
      const isOwn = track === master?.track
      if (!isOwn && (mustKeep(master, false) || (oneWay && normal !== direction))) return []
      if (track !== (neededLine ?? track) && !(orOwnLine && isOwn)) return []
      if (track !== (pinned(index, 'line') ?? track)) return []
      const crossing = track === (passesFrom ?? track) ? 0 : crossoverLoss
      const added = isOver ? 0 : crossing + wrongLineAdd({ place, track, direction, master })
      const isChange = run.line === undefined ? normal !== direction : track !== run.line
      return (losesTime && index + 1 < last ? [false, true] : [false]).flatMap(halts => {
        const lost = added + (hasHalted ? train.startLoss : 0) + (halts ? train.brakeLoss : 0)
        const ends = range(begin + lost + minimum, Math.min(horizon, begin + lost + maximum + greatestAdd(project)))
        return ends
          .filter(end => timeCost(index + 1, 'arrival', end) < Infinity)
          .map(end => ({
            events: [{ owner: train, place, track, begin, end, master, direction, minimum, spare, lost, isOver }],
            cost: timeCost(index + 1, 'arrival', end) + travelCost(begin, end) + (isChange ? weights.trackChange : 0),
            next: atStation(index + 1, end, halts, ...(isFreeAhead ? [] : [track, isOwn])),
          }))
      })
    })
    return fork(ways)
  })

  const cost = missedStops * weights.missedStop
  const starts = range(0, horizon).filter(start => timeCost(0, 'departure', start) < Infinity)
  return starts.map(start => ({ events: [{ owner: train, route: calls }], cost, next: atStation(0, start, false) }))
}

function trainWays(project, train, horizon) {
  const own = { calls: train.calls, ownCalls: [...train.calls.keys()], missedStops: 0 }
  const ways = [own, ...train.otherRoutes].flatMap(route => journeysOn(project, train, route, horizon))
  return fork(project.extraTrains.includes(train) ? [...ways, LEFT_OUT] : ways)
}

function closureWays(project, closure) {
  const { kind, tracks, duration, start, buffer } = closure
  const isInForce = kind === 'accepted'
  const earliest = Math.max(start.earliest, isInForce ? 0 : (project.policy.now ?? 0))
  const ways = range(earliest, start.latest)
    .filter(begin => isInForce || begin % project.policy.resolution === 0)
    .map(begin => ({
      events: tracks.map(closed => {
        const held = { track: closed.track, begin, end: begin + duration }
        const closedHere = tracks.filter(({ place }) => place === closed.place).map(({ track }) => track)
        const place = project[`${closed.kind}s`].get(closed.place)
        return {
          ...held,
          owner: 'closures',
          closure,
          buffer,
          place,
          master: isInForce ? { ...held, closedHere } : undefined,
        }
      }),
      cost: project.weights.shift * offWish(begin, start),
      next: END,
    }))
  return fork(isInForce ? ways : [...ways, LEFT_OUT])
}

const clearances = (first, second) => [second.begin - first.end]
const headways = (first, second) => [second.begin - first.begin, second.end - first.end]
const arrivalGaps = (first, second) => [second.begin - first.begin]

/** Rules 1 to 4 for one pair. `metInMaster` says whether the rule applied to them there. */
function areApart(a, b, gapsOf, gap, metInMaster) {
  const keeps = (first, second) => gapsOf(first, second).every(each => each >= gap)
  if (keeps(a, b) || keeps(b, a)) return true
  if (!metInMaster || keeps(a.master, b.master) || keeps(b.master, a.master)) return false
  const isNoWorse = (first, second) =>
    first.master.begin <= second.master.begin &&
    gapsOf(first, second).every((each, index) => each >= Math.min(gap, gapsOf(first.master, second.master)[index]))
  return isNoWorse(a, b) || isNoWorse(b, a)
}

/** What the connections from the train of `a` to that of `b` cost. A train's first event names its route. */
function connectionCost({ connections }, a, b) {
  let total = 0
  for (const { station, from, to, min, cost = Infinity } of connections) {
    if (from !== a.owner.id || to !== b.owner.id) continue
    const isHere = call => call.station === station
    if (a.route && b.route && !(a.route.some(isHere) && b.route.some(isHere))) total += cost
    if (a.place?.id !== station || b.place !== a.place || !a.arrives || !b.leaves) continue
    const planned = b.master && a.master ? b.master.end - a.master.begin : Infinity
    if (b.end - a.begin < Math.min(min, planned)) total += cost
  }
  return total
}

const bufferOf = event => event.buffer ?? event.owner.buffer ?? 0

/** Infinity for a conflict. */
function pairCost(project, a, b) {
  return sharingCost(project, a, b) + connectionCost(project, a, b) + connectionCost(project, b, a)
}

function sharingCost({ weights }, a, b) {
  const { place } = a
  if (!place || place !== b.place || a.owner === b.owner) return 0
  const { headway, simultaneousArrivals } = place
  const buffer = Math.max(bufferOf(a), bufferOf(b))
  const clearance = place.clearance + buffer
  const areMaster = a.master !== undefined && b.master !== undefined
  if (simultaneousArrivals === false && a.arrives && b.arrives && !areApart(a, b, arrivalGaps, clearance, areMaster))
    return Infinity
  if (!a.closure && !b.closure && crossTooClosely(a, b)) return Infinity
  if (!cannotBothBeUsed(place, a.track, b.track)) return 0
  const isWrongLine = ({ direction, track, master }) =>
    direction && track !== master?.track && isAgainst(place, track, direction)
  const isInBlock = place.wrongLine?.block && headway !== undefined && isWrongLine(a) && isWrongLine(b)
  if (isInBlock && !areApart(a, b, clearances, clearance, false)) return Infinity
  // Closures are placed first, so only `b` can be one.
  const shared =
    areMaster && (b.master.closedHere ?? [b.master.track]).some(track => cannotBothBeUsed(place, track, a.master.track))
  const follows = headway !== undefined && a.direction !== undefined && a.direction === b.direction
  if (!(follows ? areApart(a, b, headways, headway + buffer, shared) : areApart(a, b, clearances, clearance, shared)))
    return Infinity
  const isSwapped = shared && a.direction && b.direction && (a.begin - b.begin) * (a.master.begin - b.master.begin) < 0
  return isSwapped ? weights.reorder : 0
}

/**
 * The least score (cost, and `UNPLACED` for each request left out) under `ceiling` of any timetable that ends by
 * `horizon`. Infinity where there is none. After `mostSteps` it is only the least that was seen. `forbids` is a further
 * rule, which may look at all that is placed.
 */
export function leastScore(project, { horizon, ceiling, mostSteps, forbids = undefined }) {
  const players = [
    ...project.closures.map(closure => closureWays(project, closure)),
    ...[...project.trains, ...project.extraTrains].map(train => trainWays(project, train, horizon)),
  ]
  const stillToPay = players.map((_, index) => sum(players.slice(index + 1).map(({ least }) => least)))
  const placed = []
  let best = Infinity
  let steps = 0

  /** `seen` is for the last player only, whose past then matters to nobody. */
  function goOn(player, point, paid, seen) {
    if (point === END) {
      if (player === players.length - 1) best = ceiling = paid
      else
        goOn(player + 1, players[player + 1], paid, player + 2 === players.length && !forbids ? new Map() : undefined)
      return
    }
    if (seen?.get(point) <= paid) return
    seen?.set(point, paid)
    for (const { events, cost, least, next } of point.ways) {
      if (paid + least + stillToPay[player] >= ceiling || ++steps > mostSteps) return
      if (events[0]?.direction && !takesItsTime(project, events[0], placed)) continue
      if (forbids && events.some(event => forbids(event, placed))) continue
      let total = paid + cost
      for (const event of events) for (const other of placed) total += pairCost(project, event, other)
      if (total + next.least + stillToPay[player] >= ceiling) continue
      placed.push(...events)
      goOn(player, next, total, seen)
      placed.length -= events.length
    }
  }
  goOn(0, players[0], 0)
  return { least: best, isExhaustive: steps <= mostSteps }
}
