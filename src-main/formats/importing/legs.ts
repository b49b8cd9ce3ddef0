// The stretches that trains run between stations whose place is known, with the points between whose place is not.
import type { Duration } from '../../railway/calendar/time'
import { quantile } from '../collections'
import { afterMidnights, type StatedTimetable } from './stated-timetable'

export interface Leg {
  from: string
  to: string
  /** Each with the share of the running time after which it is reached. */
  between: { station: string; share: number }[]
  /** The median, where any train is timed at both ends. */
  usual?: Duration
}

/** A way on which trains would average more, in km/h, or less over many minutes, is not the one that they take. */
const PLAUSIBLE = { fastest: 400, slowest: 12, margin: 600, rounding: 60 }

export function fitsTime({ usual }: Leg, km: number): boolean {
  if (usual === undefined) return true
  const atSpeed = (speed: number): Duration => (km / speed) * 3600
  return (
    usual + PLAUSIBLE.rounding >= atSpeed(PLAUSIBLE.fastest) && usual <= atSpeed(PLAUSIBLE.slowest) + PLAUSIBLE.margin
  )
}

export function legsOf({ trains }: StatedTimetable, isPlaced: (station: string) => boolean): Leg[] {
  const seen = new Map<string, { stations: string[]; clocks: (Duration | undefined)[][] }>()
  for (const { calls } of trains) {
    let start = -1
    calls.forEach((call, end) => {
      if (!isPlaced(call.station)) return
      const own = start < 0 ? [] : calls.slice(start, end + 1)
      start = end
      const stations = own.map(({ station }) => station)
      // A train that comes by a point twice has turned round somewhere off the line.
      if (own.length === 0 || new Set(stations).size < own.length) return
      const key = stations.join('\0')
      const leg = seen.get(key) ?? { stations, clocks: [] }
      seen.set(key, leg)
      leg.clocks.push(runningClock(own))
    })
  }
  return [...seen.values()].map(({ stations, clocks }) => {
    const last = stations.length - 1
    const median = (at: number): Duration | undefined =>
      quantile(
        clocks.flatMap(clock => clock[at] ?? []),
        0.5,
      )
    const usual = median(last)
    const shareAt = (at: number): number => {
      const time = median(at)
      return usual && time !== undefined ? Math.min(time / usual, 1) : at / last
    }
    const between = stations.slice(1, -1).map((station, at) => ({ station, share: shareAt(at + 1) }))
    return { from: stations[0], to: stations[last], between, usual }
  })
}

/** What starting, or braking, costs a train. */
const STOP_LOSS: Duration = 40

/** How long the train has been moving when it reaches each call, as if it had been at speed all the while. */
function runningClock(calls: StatedTimetable['trains'][number]['calls']): (Duration | undefined)[] {
  let left = calls[0].departure ?? calls[0].arrival
  let moving = 0
  return calls.map(({ arrival, departure }, index) => {
    const reached = arrival ?? departure
    if (index === 0 || left === undefined || reached === undefined) return undefined
    const run = Math.max(afterMidnights(reached, left) - left, 0)
    const losses = [calls[index - 1], calls[index]].filter(({ stop }) => stop).length * STOP_LOSS
    moving += Math.max(run - losses, run / 2)
    left = departure ?? reached
    return moving
  })
}
