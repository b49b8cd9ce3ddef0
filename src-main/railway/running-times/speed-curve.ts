// A train's speed against distance, for a chart.
import type { Call, Train } from '../model/project'
import type { Speed } from '../model/traction'
import type { Network } from '../routes/routes'
import { drive, lineOf } from './calculated-run'
import { KMH, secondsBetween } from './speed-profile'
import { motionOf } from './traction'

export interface CurvePoint {
  km: number
  speed: Speed
  /** Of the line at the train's head, from here on. */
  limit: Speed
  gradient: number
}

export interface SpeedCurve {
  points: CurvePoint[]
  calls: { station: string; km: number; atRest: boolean }[]
  /** In motion, supplement included. */
  seconds: number
  /** The sections whose limit is not stated. */
  assumed: string[]
}

/** Points closer than this in speed are left out, unless something else changes there. */
const SPEED_STEP = 1.5

/** The quickest run with these stops and halts. Undefined without rolling stock, and where it would stall. */
export function speedCurve(
  network: Network,
  { traction, calls: own }: Train,
  calls: readonly Call[] = own,
): SpeedCurve | undefined {
  const line = traction && lineOf(network, calls, run => run.assumedSpeed ?? traction.maxSpeed)
  if (!line) return undefined
  const { course, profile, points: atCalls } = drive(motionOf(traction), line)
  if (profile.stallsAt !== undefined) return undefined
  const { speeds } = profile
  const kept = new Set([0, ...course.ends])
  const points: CurvePoint[] = []
  let stretch = 0
  course.positions.forEach((position, point) => {
    while (course.ends[stretch] <= point && stretch < course.ends.length - 1) stretch++
    const speed = speeds[point] / KMH
    const turns = Math.sign(speeds[point] - speeds[point - 1]) !== Math.sign(speeds[point + 1] - speeds[point])
    if (!kept.has(point) && !turns && Math.abs(speed - points[points.length - 1].speed) < SPEED_STEP) return
    const { limit, gradient } = line.stretches[stretch]
    points.push({ km: position / 1000, speed, limit: limit / KMH, gradient })
  })
  return {
    points,
    calls: calls.map(({ station }, index) => ({
      station,
      km: line.calls[index] / 1000,
      atRest: speeds[atCalls[index]] === 0,
    })),
    seconds: secondsBetween(course, profile) * (1 + traction.supplement / 100),
    assumed: calls.flatMap(({ run }) => (run?.assumedSpeed === undefined ? [] : run.section)),
  }
}
