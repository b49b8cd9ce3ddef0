import type { Plan } from '../problem/plan'
import { itemsOf, successorsOf } from '../problem/plan-paths'
import { NONE, type Problem } from '../problem/problem'
import type { Windows } from '../problem/windows'

/** Writes the obvious path of a train alone on the line: each next step and option the cheapest. It may be invalid. */
export function guessPath(problem: Problem, windows: Windows, train: number, plan: Plan): void {
  const { trains, steps, options } = problem
  plan.option.fill(NONE, trains.firstStep[train], trains.firstStep[train + 1])
  let previous = NONE
  for (const step of cheapestRoute(problem, windows, train)) {
    const inLane = (option: number): boolean =>
      previous === NONE || !steps.keepsLane[step] || options.lane[option] === options.exitLane[previous]
    const loss = (option: number): number => options.lossBefore[option] + options.lossAfter[option]
    const [option = steps.firstOption[step]] = itemsOf(steps.firstOption, step)
      .filter(inLane)
      .sort((a, b) => options.cost[a] - options.cost[b] || loss(a) - loss(b))
    const ready = previous === NONE ? -Infinity : plan.start[options.step[previous]] + options.minDuration[previous]
    plan.start[step] = Math.max(ready, windows.bestTime(step))
    plan.option[step] = previous = option
  }
}

/** The route whose steps' least costs add up to the least, and of equals the first. Empty if there is no route. */
export function cheapestRoute(problem: Problem, windows: Windows, train: number): number[] {
  const first = problem.trains.firstStep[train]
  const own = itemsOf(problem.trains.firstStep, train)
  const onward = own.map(() => ({ cost: 0, next: NONE }))
  for (const step of own.reverse()) {
    const best = onward[step - first]
    for (const next of successorsOf(problem, step)) {
      if (best.next === NONE || onward[next - first].cost < onward[best.next - first].cost) best.next = next
    }
    best.cost = windows.leastStepCost(step) + (best.next === NONE ? 0 : onward[best.next - first].cost)
  }
  const route: number[] = []
  if (onward[0].cost < Infinity)
    for (let step = first; step !== NONE; step = onward[step - first].next) route.push(step)
  return route
}
