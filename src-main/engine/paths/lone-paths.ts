// What can be said of a train's path without looking at other trains.
import { mayStartAt } from '../problem/grid'
import { NONE, type Problem } from '../problem/problem'
import type { Path } from './schedule'

/**
 * The path with every step at its own best time and on its cheapest option, if those fit together. It is then the best
 * there is, with no search. Most trains of a timetable have one. Undefined also if the train has a choice of routes.
 */
export function plainPath(problem: Problem, train: number): Path | undefined {
  const { trains, steps, options } = problem
  const path: Path = { train, options: [], starts: [] }
  const [first, exit] = [trains.firstStep[train], trains.firstStep[train + 1] - 1]
  for (let step = first, ready = -Infinity; step <= exit; step++) {
    if (steps.firstSuccessor[step + 1] - steps.firstSuccessor[step] !== (step < exit ? 1 : 0)) return undefined
    const start = bestStart(problem, step, ready)
    if (start === undefined) return undefined
    path.starts.push(start)
    ready = start + options.minDuration[steps.firstOption[step]]
  }
  for (let step = first; step <= exit; step++) {
    const duration = step < exit ? path.starts[step - first + 1] - path.starts[step - first] : 0
    const lane = steps.keepsLane[step] && step > first ? options.exitLane[path.options[step - first - 1]] : undefined
    const option = cheapestOption(problem, step, duration, lane)
    if (option === NONE) return undefined
    path.options.push(option)
  }
  return isRunnable(problem, path) ? path : undefined
}

/** Only for a step with at most one term, which costs nothing at some time. */
function bestStart({ steps, terms }: Problem, step: number, ready: number): number | undefined {
  const term = steps.firstTerm[step]
  if (term === steps.firstTerm[step + 1]) return Math.max(ready, steps.earliest[step])
  const isPlain = terms.jump[term] === 0 && terms.earlyRate[term] >= 0 && terms.lateRate[term] >= 0
  if (!isPlain || term + 1 < steps.firstTerm[step + 1]) return undefined
  return terms.earlyRate[term] > 0 ? terms.at[term] : onTime(Math.max(ready, steps.earliest[step]), terms.at[term])
}

const onTime = (start: number, due: number): number | undefined => (start <= due ? start : undefined)

/** `NONE` unless one of the cheapest suits the duration and the lane. */
function cheapestOption({ steps, options }: Problem, step: number, duration: number, lane: number | undefined): number {
  let best = NONE
  let least = Infinity
  for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++) {
    if (options.cost[option] > least || (options.cost[option] === least && best !== NONE)) continue
    least = options.cost[option]
    const fits = duration >= options.minDuration[option] && duration <= options.maxDuration[option]
    best = fits && (lane ?? options.lane[option]) === options.lane[option] ? option : NONE
  }
  return best
}

/** Whether a path keeps its train's route, bounds, grid, durations and lanes. */
export function isRunnable(problem: Problem, path: Path): boolean {
  const { trains, steps, options } = problem
  if (path.options.length === 0 || options.step[path.options[0]] !== trains.firstStep[path.train]) return false
  for (let index = 0; index < path.options.length; index++) {
    const option = path.options[index]
    const step = options.step[option]
    const start = path.starts[index]
    if (start < steps.earliest[step] || start > steps.latest[step] || !mayStartAt(problem, step, start)) return false
    if (index + 1 === path.options.length) return steps.firstSuccessor[step] === steps.firstSuccessor[step + 1]
    const next = path.options[index + 1]
    const link = steps.successors.indexOf(options.step[next], steps.firstSuccessor[step])
    if (link === NONE || link >= steps.firstSuccessor[step + 1]) return false
    const losses = options.lossBefore[next] + (index > 0 ? options.lossAfter[path.options[index - 1]] : 0)
    const duration = path.starts[index + 1] - start - losses
    if (duration < options.minDuration[option] || duration > options.maxDuration[option]) return false
    if (steps.keepsLane[options.step[next]] && options.lane[next] !== options.exitLane[option]) return false
  }
  return true
}
