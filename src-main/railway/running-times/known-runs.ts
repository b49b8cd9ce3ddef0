// What the runs of a timetable tell about speeds.
import type { Duration } from '../calendar/time'
import { median } from '../median'
import type { Train } from '../model/project'
import type { HaltLosses, Speed } from '../model/traction'
import { linksOf, sectionLength, type Link, type Network } from '../routes/routes'
import { isAtRest } from './calculated-run'
import { KMH } from './speed-profile'
import { FASTEST_TRAIN, fittedMotion, typicalRates } from './typical-rates'

export interface Rests {
  fromRest: boolean
  toRest: boolean
}

export interface KnownRun extends Rests {
  link: Link
  seconds: Duration
  metres?: number
  passenger: boolean
  /** Those of its train, if it has any. */
  losses?: HaltLosses
}

type Timed = Pick<Train, 'calls' | 'passenger'> & Partial<Pick<Train, 'brakeLoss' | 'startLoss'>>

/** In m/s²: more than standing passengers can bear, either way. */
const HARDEST_RATE = 1.5

/** A train's runs, without those that no train can make. Timetables in whole minutes have runs of 0 s. */
export function knownRunsOf(network: Network, { calls, passenger, brakeLoss = 0, startLoss = 0 }: Timed): KnownRun[] {
  const links = linksOf(network)
  const losses = brakeLoss + startLoss > 0 ? { before: brakeLoss, after: startLoss } : undefined
  const runs: KnownRun[] = []
  calls.forEach(({ station, run }, index) => {
    const link = run && links.get(station)?.get(calls[index + 1].station)
    if (!link) return
    const km = sectionLength(network, link.section)
    const metres = km === undefined ? undefined : km * 1000
    if (metres === undefined ? run.minimum === 0 : metres > run.minimum * FASTEST_TRAIN * KMH) return
    const [fromRest, toRest] = [isAtRest(calls, index), isAtRest(calls, index + 1)]
    runs.push({ link, seconds: run.minimum, metres, fromRest, toRest, passenger, losses })
  })
  return runs
}

/** The seconds in which no train makes a run. */
export function shortestPossible(metres: number, { fromRest, toRest }: Rests): number {
  const ends = Number(fromRest) + Number(toRest)
  return Math.max(1, metres / (FASTEST_TRAIN * KMH), Math.sqrt((2 * ends * metres) / HARDEST_RATE))
}

/** The speeds that the runs reach between their stops, the lowest first. */
function topSpeeds(runs: readonly KnownRun[]): Speed[] {
  return runs
    .flatMap(({ metres, passenger, ...run }) =>
      metres ? Math.min(FASTEST_TRAIN, fittedMotion({ ...run, metres }, typicalRates(passenger)).maxSpeed / KMH) : [],
    )
    .sort((a, b) => a - b)
}

/** The speed at which a train usually runs between its stops. */
export function cruiseSpeed(network: Network, train: Timed): Speed | undefined {
  return median(topSpeeds(knownRunsOf(network, train)))
}

/** The upper quartile, since the very quickest runs come from times that were rounded. */
export function speedShown(runs: readonly KnownRun[]): Speed | undefined {
  const speeds = topSpeeds(runs)
  return speeds.length > 0 ? Math.max(5, Math.round(speeds[Math.floor(0.75 * (speeds.length - 1))])) : undefined
}
