// Seeded primary delays.
import { Random } from '../../../engine'
import { MINUTE, type Duration, type Time } from '../../../railway/calendar/time'
import type { Delay, Train } from '../../../railway/model/project'

export const DISTRIBUTIONS = ['weibull', 'uniform'] as const
export type Distribution = (typeof DISTRIBUTIONS)[number]

export const DEFAULT_SHARE = 0.08

/** As in Rudan et al. */
const WEIBULL = { shape: 0.8, scale: 5 * MINUTE, cut: 40 * MINUTE }
/** As in Cavone et al. */
const UNIFORM = { least: MINUTE, most: 15 * MINUTE }

export interface DrawOptions {
  from: Time
  until: Time
  /** The share of the trains that is delayed, from 0 to 1. */
  share: number
  distribution: Distribution
  seed: number
}

/** The delay that the given fraction of all draws stays under. */
export function delayAtQuantile(distribution: Distribution, fraction: number): Duration {
  if (distribution === 'uniform') return Math.round(UNIFORM.least + fraction * (UNIFORM.most - UNIFORM.least))
  const delay = WEIBULL.scale * (-Math.log(1 - fraction)) ** (1 / WEIBULL.shape)
  return Math.min(WEIBULL.cut, Math.max(1, Math.round(delay)))
}

/** Picks a share of the trains that leave a stop in the period, and holds each back at one such stop. */
export function drawDelays(trains: readonly Train[], options: DrawOptions, run = 0): Delay[] {
  const { from, until, share, distribution, seed } = options
  const candidates = trains.flatMap(({ id, calls }) => {
    const stops = calls.flatMap(({ stop, departure = -1 }, index) =>
      (stop || index === 0) && departure >= from && departure < until ? [index] : [],
    )
    return stops.length > 0 ? [{ id, stops }] : []
  })
  const random = new Random(mix(mix(seed) + run))
  // Rounding at random keeps the share right on average, however few the trains.
  const count = Math.floor(share * candidates.length + random.fraction())
  return random
    .shuffle(candidates)
    .slice(0, count)
    .map(({ id, stops }) => ({
      id: `delay of ${id}`,
      train: id,
      call: random.pick(stops),
      departure: delayAtQuantile(distribution, random.fraction()),
      run: 0,
    }))
}

/** Scatters neighbouring numbers, so that neighbouring seeds and runs have nothing in common. */
function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b)
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35)
  return twice ^ (twice >>> 16)
}
