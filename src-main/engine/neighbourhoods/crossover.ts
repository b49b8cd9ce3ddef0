// Partition crossover. The trains in which two valid plans differ fall into parts that do not touch, and each part is
// taken from the plan where it is cheaper. Invariant: the schedule stays valid, and never gets dearer.
import { isSamePath, type Schedule, type Path } from '../paths/schedule'
import type { Problem } from '../problem/problem'
import { tiesOfTrain } from '../problem/ties'

/**
 * Takes from another valid plan each part that is cheaper, so that the schedule ends up no dearer than either. A part is
 * a set of trains whose other paths get in the way of no train outside it. Returns its visits.
 */
export function takeBetterParts(schedule: Schedule, others: readonly Path[]): number {
  const offered = new Map<number, Path>()
  let visits = others.length >> 2
  for (const path of others) {
    if (isSamePath(path, schedule.paths[path.train])) continue
    offered.set(path.train, path)
    visits += 12 * path.options.length
  }
  const displaces = new Map<number, number[]>()
  const touches = new Map<number, number[]>()
  const saving = new Map<number, number>()
  for (const [train, path] of offered) {
    displaces.set(train, [...schedule.trainsInTheWay(path)])
    touches.set(train, [])
    saving.set(train, schedule.pathCost[train] - schedule.costOf(path))
  }
  for (const [train, displaced] of displaces) {
    for (const other of [...displaced, ...tiedTo(schedule.problem, train)]) {
      touches.get(train)?.push(other)
      touches.get(other)?.push(train)
    }
  }

  const partOf = (train: number, links: Map<number, number[]>): number[] => {
    const part = new Set([train])
    for (const member of part) for (const other of links.get(member) ?? []) if (offered.has(other)) part.add(other)
    visits += 2 * part.size
    return [...part]
  }
  const hasPrices = schedule.problem.swapCost > 0 || schedule.problem.ties.price.some(Number.isFinite)
  const takeIfCheaper = (part: number[]): void => {
    if (part.reduce((sum, train) => sum + (saving.get(train) ?? 0), 0) <= 0 && !hasPrices) return
    const { cost } = schedule
    const old = schedule.putAll(part.flatMap(train => offered.get(train) ?? []))
    if (schedule.cost < cost) for (const train of part) offered.delete(train)
    else schedule.putAll(old)
  }
  for (const train of offered.keys()) if ((saving.get(train) ?? 0) > 0) takeIfCheaper(partOf(train, displaces))
  // Several trains may gain enough together to pay for those that they all displace.
  for (const train of offered.keys()) {
    const part = partOf(train, touches)
    takeIfCheaper(part)
    for (const member of part) offered.delete(member)
  }
  return visits
}

/** The trains with which one has a tie that may be broken, so that what their paths cost cannot be told apart. */
function tiedTo(problem: Problem, train: number): number[] {
  const { steps, ties } = problem
  return [...tiesOfTrain(problem, train)]
    .filter(tie => ties.price[tie] < Infinity)
    .map(tie => steps.train[ties.first[tie]] + steps.train[ties.second[tie]] - train)
}
