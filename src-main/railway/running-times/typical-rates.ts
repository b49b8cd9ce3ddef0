// What stands in for rolling stock where a train has none: constant rates of braking and of gaining speed.
import type { HaltLosses, Speed } from '../model/traction'
import { KMH, type Motion } from './speed-profile'

/** In m/s². Each is a mean over the whole change of speed. */
export interface Rates {
  acceleration: number
  braking: number
}

const PASSENGER: Rates = { acceleration: 0.45, braking: 0.55 }
const FREIGHT: Rates = { acceleration: 0.13, braking: 0.25 }

/** A timetable that has a run quicker than this has its times or its distances wrong. */
export const FASTEST_TRAIN: Speed = 360

/** For a train whose speed nothing tells. */
export function typicalSpeed(passenger: boolean): Speed {
  return passenger ? 100 : 80
}

export function typicalRates(passenger: boolean): Rates {
  return passenger ? PASSENGER : FREIGHT
}

/** Changing between rest and a speed takes twice as long as running that way at the speed, so it loses v / 2a. */
export function typicalLosses(passenger: boolean, speed: Speed): HaltLosses {
  const { acceleration, braking } = typicalRates(passenger)
  const lost = (rate: number): number => Math.max(5, 5 * Math.round((speed * KMH) / (2 * rate) / 5))
  return { before: lost(braking), after: lost(acceleration) }
}

/** A run as a timetable gives it. */
export interface TimedRun {
  metres: number
  seconds: number
  fromRest: boolean
  toRest: boolean
}

/**
 * The steadiest way to make a run in its time: the lowest top speed that does it at these rates.
 * Where no speed does, the train is evidently livelier, and its rates are raised.
 */
export function fittedMotion({ metres, seconds, fromRest, toRest }: TimedRun, rates: Rates, length = 0): Motion {
  // seconds = metres / v + slack · v
  const slack = (fromRest ? 0.5 / rates.acceleration : 0) + (toRest ? 0.5 / rates.braking : 0)
  const livelier = Math.max(1, (4.5 * slack * metres) / seconds ** 2)
  const maxSpeed = (2 * metres) / (seconds + Math.sqrt(seconds ** 2 - (4 * slack * metres) / livelier))
  return { length, maxSpeed, braking: rates.braking * livelier, acceleration: () => rates.acceleration * livelier }
}
