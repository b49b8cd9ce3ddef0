// The run of a train with rolling stock along its calls: its least times, and what each halt would cost it.
import type { Duration } from '../calendar/time'
import type { Call, Run, Section } from '../model/project'
import type { HaltLosses, Speed, Traction } from '../model/traction'
import { sectionLength, type Network } from '../routes/routes'
import { stretchesOf } from './line'
import {
  courseOf,
  lossesOfStanding,
  quickestProfile,
  secondsBetween,
  type Course,
  type SpeedProfile,
  type Stretch,
} from './speed-profile'
import { motionOf } from './traction'

/** A route laid out straight. */
export interface Line {
  stretches: Stretch[]
  /** The position of each call, in metres. */
  calls: number[]
  /** The calls at which the train is at rest. */
  rests: number[]
}

/** A train on a line. */
export interface Drive {
  line: Line
  course: Course
  profile: SpeedProfile
  /** The point of the course at each call. */
  points: number[]
}

export interface Stall {
  /** The call that it last left. */
  call: number
  metres: number
  gradient: number
}

/** A train is at rest at its ends, where it stops or stands, and where it reverses. */
export function isAtRest(calls: readonly Call[], index: number): boolean {
  if (index === 0 || index === calls.length - 1) return true
  const { stop, minDwell, arrival, departure } = calls[index]
  return stop || minDwell > 0 || arrival !== departure || calls[index - 1].station === calls[index + 1].station
}

/** The section of a run, and its length. No length is under a metre, so that every call has a point of its own. */
export function measured(network: Network, run: Run | undefined): { section: Section; metres: number } | undefined {
  const section = run && network.sections.get(run.section)
  const km = section && sectionLength(network, section)
  return section && km !== undefined ? { section, metres: Math.max(1, km * 1000) } : undefined
}

/** Undefined where a section has no length. `unknown` gives the limit of one that states none. */
export function lineOf(network: Network, calls: readonly Call[], unknown: (run: Run) => Speed): Line | undefined {
  const rests = calls.flatMap((_, index) => (isAtRest(calls, index) ? [index] : []))
  const line: Line = { stretches: [], calls: [0], rests }
  for (const { run } of calls.slice(0, -1)) {
    const found = measured(network, run)
    if (!run || !found) return undefined
    const start = line.calls[line.calls.length - 1]
    line.stretches.push(
      ...stretchesOf(found.section, run.direction, { start, metres: found.metres, unknown: unknown(run) }),
    )
    line.calls.push(start + found.metres)
  }
  return line
}

export function drive(motion: Course['motion'], line: Line): Drive {
  const course = courseOf(motion, line.stretches)
  const pointAt = new Map(line.stretches.map(({ end }, index) => [end, course.ends[index]]))
  const points = line.calls.map(position => pointAt.get(position) ?? 0)
  return { line, course, points, profile: quickestProfile(course, new Set(line.rests.map(call => points[call]))) }
}

export function stallOf({ course, profile: { stallsAt }, points, line }: Drive): Stall | undefined {
  if (stallsAt === undefined) return undefined
  const call = points.findLastIndex(point => point <= stallsAt)
  return { call, metres: course.positions[stallsAt] - line.calls[call], gradient: course.gradients[stallsAt] }
}

export interface CalculatedRun {
  /** For each call but the last. */
  runs: Duration[]
  /** For each call that the train passes. `stalls` where it could not get away again. */
  halts: (HaltLosses | 'stalls' | undefined)[]
}

export function calculateRun(traction: Traction, line: Line): CalculatedRun | Stall {
  const driven = drive(motionOf(traction), line)
  const stall = stallOf(driven)
  if (stall) return stall
  const { course, profile, points } = driven
  const factor = 1 + traction.supplement / 100
  // Rounding the time since the start keeps many short runs from adding a second each.
  let [elapsed, given] = [0, 0]
  const runs = points.slice(1).map((point, index) => {
    elapsed += factor * secondsBetween(course, profile, points[index], point)
    const run = Math.max(1, Math.ceil(elapsed - 1e-6) - given)
    given += run
    return run
  })
  const rests = new Set(line.rests)
  const halts = points.map((point, index) => {
    if (rests.has(index)) return undefined
    const { before, after } = lossesOfStanding(course, profile, point)
    return after === Infinity ? 'stalls' : { before: Math.ceil(factor * before), after: Math.ceil(factor * after) }
  })
  return { runs, halts }
}
