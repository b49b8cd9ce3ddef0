// An unrolled project holds last night's trains whole, with negative times. The solver and the files need none.
import type { Time } from '../calendar/time'
import type { Call, Closure, ExtraTrain, Project, Route, TimeWindow, Train } from '../model/project'
import type { RevisedCall, Timetable } from '../model/revision'
import type { Unrolled } from './unroll'

interface Timed {
  station: string
  arrival?: Time
  departure?: Time
}

const atLeastZero = (time: Time | undefined): Time | undefined => (time === undefined ? time : Math.max(0, time))

/** The last call that a train has left by midnight. With revised calls, the earlier of the two. */
export function callAtMidnight(planned: readonly Timed[], revised: readonly Timed[] = planned): number {
  const isOver = (index: number): boolean =>
    planned[index].station === revised[index]?.station &&
    Math.max(planned[index].departure ?? 0, revised[index].departure ?? 0) <= 0
  let first = 0
  while (first < planned.length - 2 && isOver(first + 1)) first++
  return first
}

/** The calls from `first` on, with every time before midnight moved up to it. */
export function callsFromMidnight<Entry extends Timed>(calls: readonly Entry[], first: number): Entry[] {
  return calls.slice(first).map((call, index) => ({
    ...call,
    arrival: index === 0 ? undefined : atLeastZero(call.arrival),
    departure: atLeastZero(call.departure),
  }))
}

const startsEarlier = (calls: readonly Timed[]): boolean => calls.some(({ departure = 0 }) => departure < 0)

const windowFromMidnight = ({ earliest, latest, wish }: TimeWindow): TimeWindow => ({
  earliest: atLeastZero(earliest),
  latest: atLeastZero(latest),
  wish: atLeastZero(wish),
})

/** The least times shrink by what was done before midnight. */
function plannedFromMidnight(calls: Call[], first: number, timed: readonly Timed[] = calls): Call[] {
  const before = (from = 0, until = 0): number => Math.min(0, until) - Math.min(0, from)
  return callsFromMidnight(calls, first).map((call, index) => {
    const [here, next] = [timed.at(first + index), timed.at(first + index + 1)]
    const { run, windows } = call
    return {
      ...call,
      minDwell: index === 0 ? 0 : Math.max(0, call.minDwell - before(here?.arrival, here?.departure)),
      run: run && { ...run, minimum: Math.max(0, run.minimum - before(here?.departure, next?.arrival)) },
      windows: windows && {
        arrival: index === 0 ? {} : windowFromMidnight(windows.arrival),
        departure: windowFromMidnight(windows.departure),
      },
    }
  })
}

function trainFromMidnight<Kind extends Train>(train: Kind, first: number, revised?: RevisedCall[]): Kind {
  const timed = train.calls[0].departure === undefined ? revised : undefined
  const otherRoutes = train.otherRoutes
    .filter(route => route.ownCalls[first] === first)
    .map((route): Route => {
      const ownCalls = route.ownCalls.slice(first).map(own => (own < 0 ? own : own - first))
      return { ...route, ownCalls, calls: plannedFromMidnight(route.calls, first, timed) }
    })
  return { ...train, calls: plannedFromMidnight(train.calls, first, timed), otherRoutes }
}

/** Undefined where it need not reach past midnight at all. */
function closureFromMidnight(closure: Closure, placedAt: Time | undefined): Closure | undefined {
  const { earliest, latest, wish } = closure.start
  if (earliest >= 0) return closure
  if (placedAt !== undefined && placedAt >= 0)
    return { ...closure, start: { earliest: 0, latest, wish: atLeastZero(wish) } }
  const duration = (placedAt ?? earliest) + closure.duration
  return duration > 0 ? { ...closure, duration, start: { earliest: 0, latest: 0 } } : undefined
}

/**
 * Cuts off what lies before time 0. A train that is under way then starts from where it is. An extra train of an earlier
 * day stays only if the timetable has placed it.
 */
export function fromMidnight<Plan extends Timetable>({ project, timetable }: Unrolled<Plan>): Unrolled<Plan> {
  const revised = new Map(timetable?.trains.map(({ id, calls }) => [id, calls]))
  const starts = new Map(timetable?.closures.map(({ id, start }) => [id, start]))
  const cuts = new Map<string, number>()
  const cut = <Kind extends Train>(train: Kind): Kind => {
    const calls = revised.get(train.id)
    if (!startsEarlier(train.calls) && !startsEarlier(calls ?? [])) return train
    cuts.set(train.id, callAtMidnight(train.calls, calls))
    return trainFromMidnight(train, cuts.get(train.id) ?? 0, calls)
  }
  const trains = project.trains.map(cut)
  const extraTrains = project.extraTrains.flatMap((train): ExtraTrain[] => {
    if ((train.notBefore ?? 0) >= 0) return [train]
    if (!revised.has(train.id)) return []
    const left = cut(train)
    const departure = cuts.has(train.id) ? { earliest: 0 } : windowFromMidnight(train.departure)
    const calls = cuts.has(train.id) ? left.calls : plannedFromMidnight(left.calls, 0)
    return [{ ...left, calls, departure, arrival: windowFromMidnight(train.arrival), notBefore: 0 }]
  })
  const closures = project.closures.flatMap(closure => closureFromMidnight(closure, starts.get(closure.id)) ?? [])
  const byId = new Map([...trains, ...extraTrains].map(train => [train.id, train]))
  const comesBy = (id: string, station: string, skip = 0): boolean =>
    !cuts.has(id) || (byId.get(id)?.calls ?? []).slice(skip).some(call => call.station === station)
  const plain: Project = {
    ...project,
    trains,
    extraTrains,
    closures,
    restrictions: project.restrictions.map(each => ({ ...each, from: Math.max(0, each.from) })),
    delays: project.delays.map(delay => {
      const call = delay.call - (cuts.get(delay.train) ?? 0)
      const { departure: due = 0 } = project.trains.find(({ id }) => id === delay.train)?.calls[delay.call] ?? {}
      const departure = Math.max(0, delay.departure + Math.min(0, due))
      return call < 0 ? { ...delay, call: 0, departure: 0, run: 0 } : { ...delay, call, departure }
    }),
    pins: project.pins.flatMap(pin => {
      const whole = [...project.trains, ...project.extraTrains].find(({ id }) => id === pin.train)
      const gone = whole?.calls.slice(0, cuts.get(pin.train) ?? 0).filter(({ station }) => station === pin.station)
      const visit = (pin.visit ?? 1) - (gone?.length ?? 0)
      const isKept =
        visit > 0 && comesBy(pin.train, pin.station, 1) && Math.min(pin.arrival ?? 0, pin.departure ?? 0) >= 0
      return isKept ? [{ ...pin, ...(pin.visit && { visit }) }] : []
    }),
    connections: project.connections.filter(
      ({ from, to, station }) => comesBy(from, station, 1) && comesBy(to, station, 1),
    ),
  }
  const kept = new Set([...byId.keys(), ...closures.map(({ id }) => id)])
  return {
    project: plain,
    timetable: timetable && {
      ...timetable,
      trains: timetable.trains.map(train => {
        const first = cuts.get(train.id)
        return first === undefined ? train : { ...train, calls: callsFromMidnight(train.calls, first) }
      }),
      closures: timetable.closures.map(closure => ({ ...closure, start: Math.max(0, closure.start) })),
      unplaced: timetable.unplaced.filter(({ id }) => kept.has(id)),
    },
  }
}
