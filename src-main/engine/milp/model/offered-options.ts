// Presolve by dominance and symmetry breaking. Invariant: some best solution, and the start, need no option left out.
import type { Plan } from '../../problem/plan'
import { itemsOf, successorsOf } from '../../problem/plan-paths'
import { NONE, type Problem } from '../../problem/problem'
import { bufferOf } from '../../problem/separation'
import { isBasic, type Submodel } from './submodel'

/** The options that the model offers each live step. */
export function offeredOptions(submodel: Submodel): Map<number, number[]> {
  const { problem, windows, start } = submodel
  const { trains, steps, options } = problem
  const paired = new Set(submodel.pairs.flat())
  const choices = new Map<number, number[]>()
  for (const step of submodel.trains.flatMap(train => itemsOf(trains.firstStep, train))) {
    if (!windows.isLive(step)) continue
    const allowed = itemsOf(steps.firstOption, step).filter(option => options.cost[option] < Infinity)
    const isFree = !paired.has(step) && !isBasic(submodel.options)
    choices.set(step, isFree ? undominated(problem, allowed, start?.option[step] ?? NONE) : allowed)
  }
  if (start && !isBasic(submodel.options)) settleLanes(problem, start, choices, paired)
  if (submodel.options.symmetry && !isBasic(submodel.options)) breakSymmetry(submodel, choices, paired)
  return choices
}

/** The option's lanes, where they can matter. */
function laneOf(problem: Problem, option: number): string {
  const { steps, options } = problem
  const step = options.step[option]
  const passesOn = successorsOf(problem, step).some(next => steps.keepsLane[next])
  return `${steps.keepsLane[step] ? options.lane[option] : ''} ${passesOn ? options.exitLane[option] : ''}`
}

/** Whether an option is as cheap and as lenient as another, claims and lanes aside. */
function isAsGood({ options }: Problem, a: number, b: number): boolean {
  const { cost, minDuration, maxDuration, lossBefore, lossAfter } = options
  return (
    cost[a] <= cost[b] &&
    minDuration[a] <= minDuration[b] &&
    maxDuration[a] >= maxDuration[b] &&
    lossBefore[a] === lossBefore[b] &&
    lossAfter[a] === lossAfter[b]
  )
}

/** Where claims do not matter, an option is needless if another in its lane is as good. */
function undominated(problem: Problem, allowed: readonly number[], kept: number): number[] {
  const { cost } = problem.options
  const needed = kept === NONE ? [] : [kept]
  for (const option of allowed.toSorted((a, b) => cost[a] - cost[b])) {
    const lane = laneOf(problem, option)
    if (!needed.some(other => isAsGood(problem, other, option) && laneOf(problem, other) === lane)) needed.push(option)
  }
  return needed
}

/** Steps that keep one lane, and meet no one, need no other lane if the start's is as good at every one of them. */
function settleLanes(problem: Problem, start: Plan, choices: Map<number, number[]>, paired: ReadonlySet<number>): void {
  const chainOf = new Map<number, number[]>()
  for (const step of choices.keys()) {
    const chain = chainOf.get(step) ?? [step]
    chainOf.set(step, chain)
    for (const next of successorsOf(problem, step).filter(next => problem.steps.keepsLane[next] && choices.has(next))) {
      const other = chainOf.get(next) ?? [next]
      if (other !== chain) chain.push(...other)
      for (const member of other) chainOf.set(member, chain)
    }
  }
  const isSettled = (step: number): boolean =>
    !paired.has(step) &&
    start.option[step] !== NONE &&
    successorsOf(problem, step).length <= 1 &&
    (choices.get(step) ?? []).every(option => isAsGood(problem, start.option[step], option))
  for (const chain of new Set(chainOf.values())) {
    if (chain.every(isSettled)) for (const step of chain) choices.set(step, [start.option[step]])
  }
}

/** Tracks that no step can tell apart can be renamed in the order of their first use, so the nth step needs only n. */
function breakSymmetry(
  { problem, start }: Submodel,
  choices: Map<number, number[]>,
  paired: ReadonlySet<number>,
): void {
  const { options } = problem
  const needless = new Set<number>()
  for (const twins of twinTracks(
    problem,
    [...paired].flatMap(step => choices.get(step) ?? []),
  )) {
    const users = [...new Set(twins[0].map(option => options.step[option]))]
    const firstUse = (track: number[]): number => {
      const option = track.find(option => start?.option[options.step[option]] === option)
      return option === undefined ? users.length : users.indexOf(options.step[option])
    }
    twins.sort((a, b) => firstUse(a) - firstUse(b))
    twins.forEach((track, rank) => {
      for (const option of track) if (users.indexOf(options.step[option]) < rank) needless.add(option)
    })
  }
  for (const option of needless) {
    const step = options.step[option]
    choices.set(step, choices.get(step)?.filter(other => other !== option) ?? [])
  }
}

/** Sets of interchangeable resources, each resource given as the options that claim it. */
function twinTracks(problem: Problem, offered: readonly number[]): number[][][] {
  const { options, claims, resources, easings } = problem
  const eased = new Set(easings.resource)
  const tracks = new Map<number, { claimants: number[]; traits: string }>()
  for (const option of offered) {
    const own = itemsOf(options.firstClaim, option)
    const { step, cost, minDuration, maxDuration, lossBefore, lossAfter } = options
    const traits = [step, cost, minDuration, maxDuration, lossBefore, lossAfter].map(column => column[option])
    for (const resource of new Set(own.map(claim => claims.resource[claim]))) {
      const track = tracks.get(resource) ?? {
        claimants: [],
        traits: `${resources.headway[resource]},${resources.startsOnly[resource]},${eased.has(resource) ? resource : NONE}`,
      }
      const claimed = own.map(claim => [
        claims.resource[claim] === resource ? NONE : claims.resource[claim],
        claims.gap[claim],
        claims.stream[claim],
        bufferOf(problem, claim),
      ])
      track.claimants.push(option)
      track.traits += `;${[...traits, laneOf(problem, option), ...claimed.flat()].join()}`
      tracks.set(resource, track)
    }
  }
  const alike = new Map<string, number[][]>()
  for (const { claimants, traits } of tracks.values()) alike.set(traits, [...(alike.get(traits) ?? []), claimants])
  return [...alike.values()].filter(twins => twins.length > 1)
}
