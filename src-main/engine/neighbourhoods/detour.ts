import { stepsOf, type Schedule } from '../paths/schedule'
import type { Random } from '../random'

/** A train's route with one stretch changed at random, most likely near `time`. Undefined if it has no fork. */
export function detour(schedule: Schedule, train: number, time: number, random: Random): number[] | undefined {
  const { steps } = schedule.problem
  const successorsOf = (step: number): number[] => [
    ...steps.successors.subarray(steps.firstSuccessor[step], steps.firstSuccessor[step + 1]),
  ]
  const route = stepsOf(schedule.problem, schedule.paths[train])
  const forks = route.filter(step => steps.firstSuccessor[step + 1] - steps.firstSuccessor[step] > 1)
  if (forks.length === 0) return undefined
  const near = schedule.traits.usualJourney / 20
  const fork = forks[random.weighted(forks.map(step => (near + Math.abs(schedule.end[step] - time)) ** -2))]

  const changed = route.slice(0, route.indexOf(fork) + 1)
  let ways = successorsOf(fork).filter(next => next !== route[changed.length])
  while (ways.length > 0) {
    const rejoin = ways.find(next => route.includes(next))
    if (rejoin !== undefined && random.chance(0.8)) return [...changed, ...route.slice(route.indexOf(rejoin))]
    const next = random.pick(ways)
    changed.push(next)
    if (route.includes(next)) return [...changed, ...route.slice(route.indexOf(next) + 1)]
    ways = successorsOf(next)
  }
  return changed
}
