// A train's route as one line of limits and gradients.
import type { Direction } from '../model/project'
import type { LineProfile, Speed } from '../model/traction'
import { KMH, type Stretch } from './speed-profile'

/** The stretches of a section in running order, from `start` metres on. `unknown` holds where it states no speed. */
export function stretchesOf(
  profile: LineProfile,
  direction: Direction,
  { start, metres, unknown }: { start: number; metres: number; unknown: Speed },
): Stretch[] {
  const { speeds = [], gradients = [] } = profile
  const changes = [...speeds, ...gradients].map(({ km }) => km * 1000).filter(at => at > 0 && at < metres)
  const bounds = [0, ...[...new Set(changes)].sort((a, b) => a - b), metres]
  let [speed, gradient] = [profile.speed ?? speeds.at(0)?.speed ?? unknown, profile.gradient ?? 0]
  let [nextSpeed, nextGradient] = [0, 0]
  const stretches = bounds.slice(0, -1).map((from, index): Stretch => {
    while (nextSpeed < speeds.length && speeds[nextSpeed].km * 1000 <= from) speed = speeds[nextSpeed++].speed
    while (nextGradient < gradients.length && gradients[nextGradient].km * 1000 <= from)
      gradient = gradients[nextGradient++].gradient
    return direction === 'forward'
      ? { end: start + bounds[index + 1], limit: speed * KMH, gradient }
      : { end: start + (metres - from), limit: speed * KMH, gradient: -gradient }
  })
  return direction === 'forward' ? stretches : stretches.reverse()
}

export function hasSpeed({ speed, speeds = [] }: LineProfile): boolean {
  return speed !== undefined || speeds.length > 0
}

/** The seconds that a section takes at its limits, with no time to brake or to gain speed, nor more than `top`. */
export function secondsAtLimits(profile: LineProfile, metres: number, top: Speed): number {
  let [seconds, from] = [0, 0]
  for (const { end, limit } of stretchesOf(profile, 'forward', { start: 0, metres, unknown: top })) {
    seconds += (end - from) / Math.min(limit, top * KMH)
    from = end
  }
  return seconds
}

/** The same line, with no more than `limit` between two positions. */
export function restricted(line: readonly Stretch[], from: number, to: number, limit: number): Stretch[] {
  return line.flatMap((stretch, index) => {
    const start = index === 0 ? 0 : line[index - 1].end
    const ends = [...[from, to].filter(at => at > start && at < stretch.end), stretch.end]
    return ends.map(end => ({
      ...stretch,
      end,
      limit: end > from && end <= to ? Math.min(limit, stretch.limit) : stretch.limit,
    }))
  })
}
