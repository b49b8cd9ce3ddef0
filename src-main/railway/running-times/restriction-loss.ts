// What a speed restriction costs one train: the run with it less the run without, braking and regaining speed included.
import { DAY, type Duration } from '../calendar/time'
import type { Call, Metres, Train } from '../model/project'
import type { Speed } from '../model/traction'
import type { Network } from '../routes/routes'
import { drive, isAtRest, lineOf, measured, type Line } from './calculated-run'
import { restricted } from './line'
import { KMH, secondsBetween, type Motion } from './speed-profile'
import { motionOf } from './traction'
import { FASTEST_TRAIN, fittedMotion, typicalRates, typicalSpeed } from './typical-rates'

export interface SpeedRestriction {
  speed: Speed
  /** The whole section, if left out. */
  length?: Metres
}

/** The loss of a train that would stall for lack of momentum. It cannot pass while the restriction lasts. */
export const IMPASSABLE: Duration = DAY

/** A train, a line, and the call of that line from which the restricted run leaves. */
interface Setting {
  motion: Motion
  line: Line
  call: number
  factor: number
}

/**
 * The seconds that a restriction adds to the run from `calls[index]`, which are the train's own or another route's.
 * All that is lost counts on this run, though braking may begin before it. A restriction shorter than the section is
 * taken to lie where it costs most.
 */
export function restrictionLoss(
  network: Network,
  train: Train,
  calls: readonly Call[],
  index: number,
  { speed, length = Infinity }: SpeedRestriction,
): Duration {
  if (!calls[index].run) return 0
  const { motion, line, call, factor } =
    withRollingStock(network, train, calls, index) ?? fromItsTimes(network, train, calls, index, length)
  const secondsOn = (stretches: Line['stretches']): number => {
    const { course, profile } = drive(motion, { ...line, stretches })
    return profile.stallsAt === undefined ? secondsBetween(course, profile) : Infinity
  }
  const [start, end] = [line.calls[call], line.calls[call + 1]]
  const spare = Math.max(0, end - start - length)
  const slowest = Math.max(
    ...(spare > 0 ? [0, 0.25, 0.5, 0.75, 1] : [0]).map(share => {
      const [from, to] = [start + share * spare, end - (1 - share) * spare]
      return secondsOn(restricted(line.stretches, from, to, speed * KMH))
    }),
  )
  if (slowest === Infinity) return IMPASSABLE
  // Steps that are cut differently differ by hundredths of a second.
  return Math.max(0, Math.ceil(factor * (slowest - secondsOn(line.stretches)) - 0.05))
}

/** Between the rests on either side, beyond which the restriction changes nothing. */
function withRollingStock(
  network: Network,
  { traction }: Train,
  calls: readonly Call[],
  index: number,
): Setting | undefined {
  if (!traction) return undefined
  let [first, last] = [index, index + 1]
  while (!isAtRest(calls, first)) first--
  while (!isAtRest(calls, last)) last++
  const line = lineOf(network, calls.slice(first, last + 1), run => run.assumedSpeed ?? traction.maxSpeed)
  return line && { motion: motionOf(traction), line, call: index - first, factor: 1 + traction.supplement / 100 }
}

/** On level track at typical rates, and at the speed that gives the run its least time. */
function fromItsTimes(network: Network, train: Train, calls: readonly Call[], index: number, length: Metres): Setting {
  const { run } = calls[index]
  const seconds = Math.max(1, run?.minimum ?? 0)
  const guessed = Math.max(seconds * typicalSpeed(train.passenger) * KMH, length === Infinity ? 0 : length)
  const metres = measured(network, run)?.metres ?? guessed
  const [fromRest, toRest] = [index, index + 1].map(call => isAtRest(calls, call))
  const timed = { metres, seconds: Math.max(seconds, metres / (FASTEST_TRAIN * KMH)), fromRest, toRest }
  const motion = fittedMotion(timed, typicalRates(train.passenger), train.length)
  // Where it passes, it has room outside the section to brake or to regain its speed.
  const room = (rate: number): number => motion.maxSpeed ** 2 / (2 * rate) + train.length + 1
  const start = fromRest ? 0 : room(motion.braking)
  const end = start + metres + (toRest ? 0 : room(motion.acceleration(0, 0)))
  const positions = [...new Set([0, start, start + metres, end])]
  const stretches = positions.slice(1).map(each => ({ end: each, limit: motion.maxSpeed, gradient: 0 }))
  const rests = [...(fromRest ? [0] : []), ...(toRest ? [positions.length - 1] : [])]
  return { motion, line: { stretches, calls: positions, rests }, call: fromRest ? 0 : 1, factor: 1 }
}
