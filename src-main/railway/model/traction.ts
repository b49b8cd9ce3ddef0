import type { Duration } from '../calendar/time'

/** In km/h. */
export type Speed = number

/** What a file says of a train's rolling stock. */
export interface StatedTraction {
  traction: string
  units?: number
  /** Tonnes hauled, wagons included. */
  load?: number
  maxSpeed?: Speed
  supplement?: number
}

/** A whole train as its running times see it: tonnes, metres, km/h and kN. */
export interface Traction {
  /** For messages: `Diesel locomotive with 1200 t`. */
  name: string
  stated: StatedTraction
  length: number
  mass: number
  /** The factor by which its wheels and motors add to its inertia. */
  rotatingMass: number
  maxSpeed: Speed
  /** In m/s². */
  braking: number
  /** Pairs of speed and tractive effort, by rising speed. */
  effort: [Speed, number][]
  /** Davis's formula on level track: `a + b·v + c·v²`. */
  resistance: { a: number; b: number; c: number }
  /** Per cent, added to every time that is calculated. */
  supplement: number
}

/** The limits and slopes of a section. Each list has the changes, in km from the section's `from` end. */
export interface LineProfile {
  speed?: Speed
  speeds?: { km: number; speed: Speed }[]
  /** Per mille, rising from `from` to `to`. */
  gradient?: number
  gradients?: { km: number; gradient: number }[]
}

/** What a halt adds to the runs on either side of it. */
export interface HaltLosses {
  before: Duration
  after: Duration
}
