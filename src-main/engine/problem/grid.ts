// The times at which a step may start: a grid of the problem's resolution, and for some steps one time off it.
import type { Problem } from './problem'

/** The first time from `time` on that is a whole number of grains from `origin`. */
export const roundUp = (time: number, origin: number, grain: number): number =>
  grain === 1 ? time : origin + Math.ceil((time - origin) / grain) * grain

export const roundDown = (time: number, origin: number, grain: number): number =>
  grain === 1 ? time : origin + Math.floor((time - origin) / grain) * grain

/** The first time from `time` on at which a step may start, its bounds apart. */
export function startFrom({ steps, resolution }: Problem, step: number, time: number): number {
  if (resolution === 1) return time
  const onGrid = roundUp(time, steps.phase[step], resolution)
  return steps.offGrid[step] >= time && steps.offGrid[step] < onGrid ? steps.offGrid[step] : onGrid
}

/** The last such time up to `time`. */
export function startBy({ steps, resolution }: Problem, step: number, time: number): number {
  if (resolution === 1) return time
  const onGrid = roundDown(time, steps.phase[step], resolution)
  return steps.offGrid[step] <= time && steps.offGrid[step] > onGrid ? steps.offGrid[step] : onGrid
}

export const mayStartAt = (problem: Problem, step: number, time: number): boolean =>
  startFrom(problem, step, time) === time

/** A time from which all of a step's starts between two such starts are whole grains away. NaN if there is none. */
export function originOf({ steps }: Problem, step: number, earliest: number, latest: number): number {
  if (earliest === latest) return earliest
  return steps.offGrid[step] >= earliest && steps.offGrid[step] <= latest ? NaN : steps.phase[step]
}

/** What a least gap comes to between steps with these origins. */
export function gapOnGrid({ resolution }: Problem, firstOrigin: number, secondOrigin: number, gap: number): number {
  const offset = secondOrigin - firstOrigin
  return Number.isFinite(offset) ? roundUp(gap, offset, resolution) : gap
}
