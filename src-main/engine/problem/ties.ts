// What ties mean for a plan, and for one step whose partners' times are known.
import type { Plan } from './plan'
import { NONE, type Problem } from './problem'

export const partnerOf = ({ ties }: Problem, tie: number, step: number): number =>
  ties.first[tie] + ties.second[tie] - step

export function tiesOf({ steps }: Problem, step: number): Int32Array {
  return steps.ties.subarray(steps.firstTie[step], steps.firstTie[step + 1])
}

/** A tie between two of its own steps comes twice. */
export function tiesOfTrain({ trains, steps }: Problem, train: number): Int32Array {
  return steps.ties.subarray(steps.firstTie[trains.firstStep[train]], steps.firstTie[trains.firstStep[train + 1]])
}

/** The trains that must wait for this one. */
export function waitingFor(problem: Problem, train: number): number[] {
  const { steps, ties } = problem
  return [...tiesOfTrain(problem, train)]
    .filter(tie => ties.price[tie] === Infinity)
    .map(tie => steps.train[ties.second[tie]])
    .filter(other => other !== train)
}

export function isBroken({ ties }: Problem, { start, option }: Omit<Plan, 'cost'>, tie: number): boolean {
  const [first, second] = [ties.first[tie], ties.second[tie]]
  return option[first] !== NONE && option[second] !== NONE && start[second] < start[first] + ties.gap[tie]
}

/** A step pays `price` if it starts before `from` or after `to`. */
export interface Toll {
  tie: number
  from: number
  to: number
  price: number
}

const NO_TOLLS: readonly Toll[] = []

/** `startOf` gives a partner's start, or undefined for one that is not taken or not known. */
export function tollsAt(
  problem: Problem,
  step: number,
  startOf: (partner: number) => number | undefined,
): readonly Toll[] {
  const { steps, ties } = problem
  if (steps.firstTie[step] === steps.firstTie[step + 1]) return NO_TOLLS
  return [...tiesOf(problem, step)].flatMap(tie => {
    const start = startOf(partnerOf(problem, tie, step))
    if (start === undefined) return []
    const [gap, price] = [ties.gap[tie], ties.price[tie]]
    return ties.second[tie] === step
      ? { tie, from: start + gap, to: Infinity, price }
      : { tie, from: -Infinity, to: start - gap, price }
  })
}

export const paysToll = ({ from, to }: Toll, time: number): boolean => time < from || time > to

/** The last time up to which a toll is as it is at `time`. */
export const tollLastsUntil = ({ from, to }: Toll, time: number): number =>
  time < from ? from - 1 : time <= to ? to : Infinity
