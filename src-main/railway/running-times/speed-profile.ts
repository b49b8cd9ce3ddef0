// The quickest run of a mass point: full effort up to the limit, no coasting, and constant braking. In metres and m/s.
// A backward pass gives the ceiling from which every lower limit and stop can still be met; a forward pass drives under it.

export const KMH = 1 / 3.6

/** How a train moves. */
export interface Motion {
  length: number
  maxSpeed: number
  braking: number
  /** At full effort, on a gradient in per mille. */
  acceleration(speed: number, gradient: number): number
}

/** A piece of line with one limit and one gradient. It begins where the one before it ends. */
export interface Stretch {
  end: number
  limit: number
  gradient: number
}

/** The line as one train meets it, cut into short steps. Step `i` leads from point `i` to point `i + 1`. */
export interface Course {
  motion: Motion
  positions: number[]
  limits: number[]
  gradients: number[]
  /** The point at which each of the given stretches ends. */
  ends: number[]
}

export interface SpeedProfile {
  /** At each point. They are 0 from a stall on. */
  speeds: Float64Array
  /** The highest speed at each point from which the train can still brake for what lies ahead. */
  ceiling: Float64Array
  /** The point that it cannot get beyond. */
  stallsAt?: number
}

/** Each step keeps the acceleration of its start, as in TrainRuns.jl. That makes a start about a second too quick. */
const STEP = 10
/** A very long line takes longer steps, so that no input can ask for unbounded work. */
const MOST_STEPS = 200_000
/** A train that slows on a climb is followed in slices of this many seconds, or it would overshoot its balance and stall. */
const SLICE = 2
/** A train that full effort cannot keep above this has stalled. */
const CREEP = 0.5 * KMH

export function courseOf(motion: Motion, stretches: readonly Stretch[]): Course {
  const course: Course = { motion, positions: [0], limits: [], gradients: [], ends: [] }
  const longest = Math.max(STEP, (stretches.at(-1)?.end ?? 0) / MOST_STEPS)
  /** The stretches under the train, each with a lower limit than all after it. */
  const binding: Stretch[] = []
  let position = 0
  for (const stretch of stretches) {
    while (stretch.end > position && (binding.at(-1)?.limit ?? 0) >= stretch.limit) binding.pop()
    if (stretch.end > position) binding.push(stretch)
    while (position < stretch.end) {
      // A higher limit counts once the tail has left the lower.
      while (binding[0].end + motion.length <= position) binding.shift()
      const until = Math.min(stretch.end, binding[0].end + motion.length)
      // With two steps at least, a train can get from one stop to the next.
      const steps = Math.max(2, Math.ceil((until - position) / longest))
      for (let step = 1; step <= steps; step++) {
        course.positions.push(step === steps ? until : position + ((until - position) * step) / steps)
        course.limits.push(Math.min(binding[0].limit, motion.maxSpeed))
        course.gradients.push(stretch.gradient)
      }
      position = until
    }
    course.ends.push(course.limits.length)
  }
  return course
}

/** `stops` are points. Where the first or the last is not among them, the train passes there at its limit. */
export function quickestProfile(course: Course, stops: ReadonlySet<number>): SpeedProfile {
  const { positions, limits } = course
  const last = positions.length - 1
  const ceiling = new Float64Array(positions.length)
  for (let point = last; point >= 0; point--) {
    const limit = Math.min(limits[point - 1] ?? Infinity, limits[point] ?? Infinity)
    const braked = point === last ? limit : speedBefore(course, point, ceiling[point + 1])
    ceiling[point] = stops.has(point) ? 0 : Math.min(limit, braked)
  }
  const speeds = new Float64Array(positions.length)
  speeds[0] = ceiling[0]
  for (let step = 0; step < last; step++) {
    const reached = speedAfter(course, step, speeds[step])
    if (reached === 0) return { speeds, ceiling, stallsAt: step }
    speeds[step + 1] = Math.min(reached, ceiling[step + 1])
  }
  return { speeds, ceiling }
}

/** The speed at which a train may enter a step, to leave it at `speed`. */
export function speedBefore({ motion, positions }: Course, step: number, speed: number): number {
  return Math.sqrt(speed ** 2 + 2 * motion.braking * (positions[step + 1] - positions[step]))
}

/** The speed at which full effort takes a train out of a step, or 0 if it stalls. */
export function speedAfter({ motion, positions, gradients }: Course, step: number, entry: number): number {
  const gradient = gradients[step]
  let speed = entry
  for (let left = positions[step + 1] - positions[step]; left > 0;) {
    const rate = motion.acceleration(speed, gradient)
    if (speed < CREEP && Math.min(rate, motion.acceleration(CREEP, gradient)) <= 0) return 0
    const slice = rate < 0 ? Math.min(left, speed * SLICE) : left
    speed = Math.sqrt(Math.max(0, speed ** 2 + 2 * rate * slice))
    left -= slice
  }
  return speed
}

export function stepSeconds({ positions }: Course, step: number, entry: number, exit: number): number {
  return (2 * (positions[step + 1] - positions[step])) / (entry + exit)
}

/** The seconds from one point to another, on a profile that does not stall. */
export function secondsBetween(course: Course, { speeds }: SpeedProfile, from = 0, to = speeds.length - 1): number {
  let seconds = 0
  for (let step = from; step < to; step++) seconds += stepSeconds(course, step, speeds[step], speeds[step + 1])
  return seconds
}

/** The seconds lost before and after standing at a point. `after` is Infinity if it would stall once it has stood. */
export function lossesOfStanding(
  course: Course,
  { speeds }: SpeedProfile,
  point: number,
): { before: number; after: number } {
  const lost = (step: number, entry: number, exit: number): number =>
    stepSeconds(course, step, entry, exit) - stepSeconds(course, step, speeds[step], speeds[step + 1])
  let before = 0
  for (let step = point - 1, exit = 0; step >= 0 && exit < speeds[step + 1]; step--) {
    const entry = Math.min(speeds[step], speedBefore(course, step, exit))
    before += lost(step, entry, exit)
    exit = entry
  }
  let after = 0
  for (let step = point, entry = 0; step < speeds.length - 1 && entry < speeds[step] * (1 - 1e-4); step++) {
    const reached = speedAfter(course, step, entry)
    if (reached === 0) return { before, after: Infinity }
    const exit = Math.min(reached, speeds[step + 1])
    after += lost(step, entry, exit)
    entry = exit
  }
  return { before, after }
}
